package dev.andiamo.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** What every suite works with. */
record Bench(Options options, Workspace workspace, Systems systems, Report report) {
  /** Shorter runs are repeated until they take this long together. */
  private static final double SAMPLE_SECONDS = 0.15;

  /** Warms a session up, and returns how many runs make a sample. */
  int warmUp(Subprocess session, Trial job) {
    return Subprocess.timesFor(SAMPLE_SECONDS, session.warmUp(job, options.warmUpSeconds()));
  }

  /** Warms the sessions up, then runs the job on each in turn: the seconds that one run takes. */
  List<Sample> alternate(Trial job, Subprocess... sessions) {
    return alternate(job, false, sessions);
  }

  /** The same for sessions of one agent, which then meet the same core in each round. */
  List<Sample> alternateOnOneCore(Trial job, Subprocess... sessions) {
    return alternate(job, true, sessions);
  }

  private List<Sample> alternate(Trial job, boolean onOneCore, Subprocess... sessions) {
    List<Sample> samples = new ArrayList<>();
    int[] times = new int[sessions.length];
    for (int i = 0; i < sessions.length; i++) {
      times[i] = warmUp(sessions[i], job);
      samples.add(new Sample());
    }
    for (int round = 0; round < options.rounds(); round++) {
      for (int i = 0; i < sessions.length; i++) {
        double seconds =
            onOneCore
                ? sessions[i].timeOnCore(round, job, times[i])
                : sessions[i].time(job, times[i]);
        samples.get(i).add(seconds / times[i]);
      }
    }
    return samples;
  }
}
