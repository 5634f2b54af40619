package org.otolith.core.numeric;

import java.util.Arrays;

/** Small sets of indices, as ascending arrays. */
public final class IndexSets {

    public static final int[] NONE = {};

    private IndexSets() {}

    /** A set with more members, in any order; negative ones stand for none. */
    public static int[] union(int[] set, int... more) {
        int[] all = set;
        for (int index : more) {
            int at = index < 0 ? 0 : Arrays.binarySearch(all, index);
            if (at < 0) {
                int[] larger = Arrays.copyOf(all, all.length + 1);
                System.arraycopy(all, -at - 1, larger, -at, all.length + at + 1);
                larger[-at - 1] = index;
                all = larger;
            }
        }
        return all;
    }

    /** Where each member stands in a set that holds them all. */
    public static int[] places(int[] set, int[] members) {
        int[] places = new int[members.length];
        for (int i = 0; i < members.length; i++) {
            places[i] = Arrays.binarySearch(set, members[i]);
        }
        return places;
    }
}
