package dev.andiamo.scheduler;

import org.jspecify.annotations.Nullable;

/** How a scheduler runs, for its whole life. */
public record SchedulerOptions(
    boolean simulate, long seed, boolean stress, @Nullable Tracer tracer) {}
