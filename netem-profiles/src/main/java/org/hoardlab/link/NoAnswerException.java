package org.hoardlab.link;

import java.io.IOException;
import java.time.Duration;
import org.hoardlab.units.Unit;

/** A {@link Deadline} has passed. The message names what was waited for. */
public final class NoAnswerException extends IOException {
  public NoAnswerException(String who, Duration limit) {
    super(who + " did not answer within " + Unit.TIME.format(limit.toNanos()));
  }
}
