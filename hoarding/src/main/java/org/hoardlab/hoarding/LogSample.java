package org.hoardlab.hoarding;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A sample of the learned logs, in bounded memory. It keeps every log at first, and halves its
 * sampling rate whenever it is full.
 */
final class LogSample {
  private static final int MOST_VIEWS = 100_000;

  private List<List<Session>> logs = new ArrayList<>();
  private long seen;
  private long step = 1;
  private long views;

  void add(List<Session> log) {
    if (seen++ % step == 0) {
      logs.add(List.copyOf(log));
      views += views(log);
    }
    while (views > MOST_VIEWS) {
      // A single log that exceeds the limit is dropped too.
      logs =
          IntStream.range(0, logs.size() > 1 ? logs.size() : 0)
              .filter(i -> i % 2 == 0)
              .mapToObj(logs::get)
              .collect(Collectors.toCollection(ArrayList::new));
      views = logs.stream().mapToLong(LogSample::views).sum();
      step *= 2;
    }
  }

  List<List<Session>> logs() {
    return List.copyOf(logs);
  }

  private static long views(List<Session> log) {
    return log.stream().mapToLong(session -> session.visits().size()).sum();
  }
}
