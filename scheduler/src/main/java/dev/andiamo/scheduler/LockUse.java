package dev.andiamo.scheduler;

/**
 * The holds of one kind. Times are in the unit of {@link Agent#now}; on threads, holds are timed
 * only if {@link SchedulerOptions#timesLocks} says so.
 *
 * @param waited the time spent waiting for the lock before these holds
 */
public record LockUse(Holder holder, long count, long held, long longest, long waited) {}
