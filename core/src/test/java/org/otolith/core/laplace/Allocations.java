package org.otolith.core.laplace;

import java.lang.management.ManagementFactory;

/** What this thread has put on the heap. */
public final class Allocations {

    private static final com.sun.management.ThreadMXBean THREADS =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocations() {}

    public static long bytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }
}
