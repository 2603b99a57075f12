package org.hoardlab.thesis;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.hoarding.evaluation.Evaluation;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.units.Bytes;

/** A workload that has been learned, and on which selectors can be scored. */
record Bench(List<UserLog> train, List<UserLog> test, Training training, Knowledge knowledge) {
  Bench(List<UserLog> train, List<UserLog> test, Training training) {
    this(train, test, training, training.learn(train));
  }

  /** Users are independent, so the first ones are as good a training sample as any. */
  static Bench of(Iterable<UserLog> logs, int training) {
    List<UserLog> all = new ArrayList<>();
    logs.forEach(all::add);
    return new Bench(all.subList(0, training), all.subList(training, all.size()), Training.DEFAULT);
  }

  Bench with(Training other) {
    return new Bench(train, test, other);
  }

  Bench trainedOn(int logs) {
    return new Bench(train.subList(0, logs), test, training);
  }

  List<HitRatios> score(String selector, SelectorSettings settings, List<Bytes> caches) {
    return new Evaluation(training, knowledge)
        .run(test, List.of(selector), settings, caches).stream()
            .map(Evaluation.Result::ratios)
            .toList();
  }
}
