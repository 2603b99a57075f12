package org.hoardlab.delivery.methods;

import java.util.Optional;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.protocol.radio.Call;
import org.hoardlab.protocol.radio.Lack;

/**
 * A delivery whose station plans for the devices present, and so must hear when one needs no more.
 */
interface ReportsCompletion extends Delivery {
  @Override
  default Optional<Call> whenComplete() {
    return Optional.of(Call.newBuilder().setLack(Lack.getDefaultInstance()).build());
  }

  /** Whether the call is that report. */
  static boolean isComplete(Call call) {
    return Lacks.isEmpty(call.getLack());
  }
}
