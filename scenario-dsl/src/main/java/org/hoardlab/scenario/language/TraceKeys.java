package org.hoardlab.scenario.language;

import java.time.Duration;
import java.util.Optional;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.Trace;
import org.hoardlab.units.Unit;

/** The keys of a link's {@code trace}. */
final class TraceKeys {
  static final Type<LinkProfile.Traces> TRACES = traces();

  private TraceKeys() {}

  private static Type<LinkProfile.Traces> traces() {
    Section s = new Section("trace");
    var down =
        s.required(
            "down",
            FileResolver.FILE,
            "The way to the device: a Mahimahi trace, or a table of rates.");
    var up = s.required("up", FileResolver.FILE, "The same for the way from it.");
    var unit =
        s.optional(
            "unit",
            Scalars.words("unit", Unit.RATE.symbols()).map(symbol -> Unit.rate("1" + symbol)),
            "",
            "The unit of a table's rates, where its heading does not tell.");
    var offset =
        s.optional(
            "offset",
            Scalars.TIME
                .<Optional<Duration>>map(Optional::of)
                .orWord("random", place -> Optional.empty()),
            "0s",
            "Where in the trace the run begins. With `random`, each link and seed has a place of its own.");
    return s.build(
        v -> {
          FileResolver files = v.place().scenario().fileResolver();
          Problems problems = new Problems();
          Optional<Trace> toDevice =
              problems.attempt(() -> files.trace(v.get(down), true, v.find(unit)));
          Optional<Trace> fromDevice =
              problems.attempt(() -> files.trace(v.get(up), false, v.find(unit)));
          problems.throwIfAny();
          Optional<Duration> start = v.find(offset).orElse(Optional.of(Duration.ZERO));
          var traces =
              new LinkProfile.Traces(
                  toDevice.orElseThrow(), fromDevice.orElseThrow(), start.isEmpty());
          if (!traces.down().isRateTable() && !traces.up().isRateTable()) {
            v.forbid(unit, "does nothing for a Mahimahi trace; remove it");
          }
          return start.map(it -> traces.from(it.toNanos())).orElse(traces);
        });
  }
}
