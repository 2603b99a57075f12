package org.hoardlab.thesis;

import java.util.ArrayList;
import java.util.List;
import org.hoardlab.hoarding.HitRatios;
import org.hoardlab.hoarding.Knowledge;
import org.hoardlab.hoarding.SelectorSettings;
import org.hoardlab.hoarding.UserLog;
import org.hoardlab.hoarding.evaluation.Evaluation;
import org.hoardlab.hoarding.evaluation.Training;
import org.hoardlab.plugin.Choice;
import org.hoardlab.units.Bytes;

/** Training and test logs with what a station learns from the former, ready to score selectors. */
record TrainedWorkload(
    List<UserLog> train, List<UserLog> test, Training training, Knowledge knowledge) {
  TrainedWorkload(List<UserLog> train, List<UserLog> test, Training training) {
    this(train, test, training, training.learn(train));
  }

  /** Users are independent, so the first ones are as good a training sample as any. */
  static TrainedWorkload of(Iterable<UserLog> logs, int training) {
    List<UserLog> all = new ArrayList<>();
    logs.forEach(all::add);
    return new TrainedWorkload(
        all.subList(0, training), all.subList(training, all.size()), Training.DEFAULT);
  }

  TrainedWorkload with(Training other) {
    return new TrainedWorkload(train, test, other);
  }

  TrainedWorkload trainedOn(int logs) {
    return new TrainedWorkload(train.subList(0, logs), test, training);
  }

  List<HitRatios> score(Choice selector, SelectorSettings settings, List<Bytes> caches) {
    return new Evaluation(training, knowledge)
        .compare(test, List.of(selector), settings, caches).stream()
            .map(Evaluation.Result::ratios)
            .toList();
  }
}
