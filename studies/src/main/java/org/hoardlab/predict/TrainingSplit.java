package org.hoardlab.predict;

import java.util.function.IntPredicate;
import org.hoardlab.input.BadInputException;
import org.hoardlab.input.Problem;
import org.hoardlab.units.Unit;

/** Which part of a recording is the training set. The rest is the test set. */
public sealed interface TrainingSplit {
  /** Reads a share like 70% or a number of sessions. */
  static TrainingSplit parse(String text) {
    if (text.matches("\\d{1,9}")) {
      return new Sessions(Integer.parseInt(text));
    }
    double share = text.endsWith("%") ? Unit.SHARE.parse(text) : 1;
    if (share >= 1) {
      throw new IllegalArgumentException(
          Problem.quote(text) + " is neither a share below 100% nor a number of sessions");
    }
    return new Share(share);
  }

  /** How many of the earliest sessions are for training. */
  int sessions(int all);

  /** Which requests are ACME's training set, by their index in order of time. */
  IntPredicate requests(int all);

  /** 70% of the sessions, or for ACME every other request, as in its paper. */
  record Usual() implements TrainingSplit {
    @Override
    public int sessions(int all) {
      return new Share(0.7).sessions(all);
    }

    @Override
    public IntPredicate requests(int all) {
      return place -> place % 2 == 0;
    }
  }

  /** Trains on the earliest share of the recording. */
  record Share(double share) implements TrainingSplit {
    @Override
    public int sessions(int all) {
      return (int) (all * share + 1e-6);
    }

    @Override
    public IntPredicate requests(int all) {
      int training = sessions(all);
      return place -> place < training;
    }
  }

  /** Trains on a fixed number of the earliest sessions. */
  record Sessions(int count) implements TrainingSplit {
    @Override
    public int sessions(int all) {
      return Math.min(all, count);
    }

    @Override
    public IntPredicate requests(int all) {
      throw new BadInputException("--split", "acme knows no sessions; give a share, like 70%");
    }
  }
}
