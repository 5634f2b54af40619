package org.otolith.core.stock;

/** A run of consecutive years or ages, by value and with both ends included. */
public record Span(int first, int last) {

    public Span {
        if (last < first) {
            throw new IllegalArgumentException("The span " + first + " to " + last + " runs backwards");
        }
    }

    public int size() {
        return last - first + 1;
    }

    public boolean contains(int value) {
        return value >= first && value <= last;
    }

    public boolean contains(Span other) {
        return other.first >= first && other.last <= last;
    }

    public Span endingAt(int newLast) {
        return new Span(first, newLast);
    }

    @Override
    public String toString() {
        return first == last ? Integer.toString(first) : first + " to " + last;
    }
}
