package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.POWER;
import static org.hoardlab.scenario.language.Scalars.TIME;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hoardlab.energy.Phase;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.energy.RadioPower;
import org.hoardlab.input.Problem;
import org.hoardlab.scenario.Power;

/** The keys of {@code energy}: a named model with any of its values replaced. */
final class EnergyKeys {
  static final Type<Power> ENERGY = energy();

  private EnergyKeys() {}

  /** Warns of a link of today under the default model, which has neither promotion nor tail. */
  static Optional<Problem> mismatch(Place root) {
    if (root.find("energy").isPresent()) {
      return Optional.empty();
    }
    Stream<String[]> links =
        Stream.concat(
            Stream.<String[]>of(new String[] {"links", "cellular"}),
            root.names("devices").stream()
                .map(group -> new String[] {"devices", group, "cellular"}));
    return links
        .flatMap(
            keys ->
                LinkKeys.profileName(root.node(), keys)
                    .filter(name -> name.startsWith("lte") || name.startsWith("5g"))
                    .map(
                        name ->
                            root.at(keys)
                                .node()
                                .origin()
                                .problem(
                                    "the link %s has the default power model, linear, whose radio of 2007 has no tail; that can reverse a verdict on energy, so add energy: %s"
                                        .formatted(name, Preset.powerModel(name))))
                    .stream())
        .findFirst();
  }

  private static Type<Power> energy() {
    Map<String, Type<Power>> models = new LinkedHashMap<>();
    for (String name : PowerModel.names()) {
      PowerModel model = PowerModel.named(name).orElseThrow();
      Section s = Section.tagged("energy", "model", name);
      var cellular =
          s.key(
              "cellular",
              radio(name + " cellular radio", model.cellular()),
              "{}",
              "What the cellular radio draws.");
      var wlan =
          s.key(
              "wlan",
              radio(name + " WLAN radio", model.wlan()),
              "{}",
              "What the WLAN radio draws.");
      models.put(name, s.build(v -> new Power(name, new PowerModel(v.get(cellular), v.get(wlan)))));
    }
    return Type.tagged("model", "model", models);
  }

  private static Type<RadioPower> radio(String title, RadioPower base) {
    Section s = new Section(title);
    if (base instanceof RadioPower.Linear it) {
      var receive = power(s, "receive", it.receive(), "While receiving or waiting for an answer.");
      var send = power(s, "send", it.send(), "While sending.");
      var sleep = power(s, "sleep", it.sleep(), "At rest; only what is above it counts.");
      return s.build(v -> new RadioPower.Linear(v.get(receive), v.get(send), v.get(sleep)));
    }
    if (base instanceof RadioPower.UmtsRrc it) {
      var dch = phase(s, "dch", it.dch(), "in DCH, which lingers after a transfer");
      var fach = phase(s, "fach", it.fach(), "in FACH, which follows DCH");
      var fromIdle = phase(s, "idle-to-dch", it.idleToDch(), "of a promotion from idle");
      var fromFach = phase(s, "fach-to-dch", it.fachToDch(), "of a promotion from FACH");
      return s.build(
          v ->
              new RadioPower.UmtsRrc(
                  dch.apply(v), fach.apply(v), fromIdle.apply(v), fromFach.apply(v)));
    }
    if (base instanceof RadioPower.Lte it) {
      var transfer = power(s, "transfer", it.transfer(), "During any transfer.");
      var up = power(s, "per-mbit-up", it.perMbitUp(), "Added for each Mbit/s sent.");
      var down = power(s, "per-mbit-down", it.perMbitDown(), "Added for each Mbit/s received.");
      var promotion = phase(s, "promotion", it.promotion(), "of a promotion from idle");
      var tail = phase(s, "tail", it.tail(), "of the tail after a transfer");
      Function<Values, Phase> carrier =
          it.carrier().duration().isZero()
              ? v -> it.carrier()
              : phase(
                  s,
                  "carrier",
                  it.carrier(),
                  "of adding the 5G carrier after a promotion, while data flows");
      return s.build(
          v ->
              new RadioPower.Lte(
                  v.get(transfer),
                  v.get(up),
                  v.get(down),
                  promotion.apply(v),
                  tail.apply(v),
                  carrier.apply(v)));
    }
    RadioPower.Wlan it = (RadioPower.Wlan) base;
    var active = power(s, "active", it.active(), "During a transfer and its tail.");
    var standby = power(s, "standby", it.standby(), "At rest; only what is above it counts.");
    var tail = s.key("tail-time", TIME, it.tail(), "How long it stays active after a transfer.");
    return s.build(v -> new RadioPower.Wlan(v.get(active), v.get(standby), v.get(tail)));
  }

  private static Key<Double> power(Section s, String name, double watts, String description) {
    return s.key(name, POWER, Scalars.write(watts) + "W", description);
  }

  private static Function<Values, Phase> phase(Section s, String name, Phase base, String which) {
    var power = power(s, name, base.watts(), "The power " + which + ".");
    var time = s.key(name + "-time", TIME, base.duration(), "The time " + which + ".");
    return v -> new Phase(v.get(time), v.get(power));
  }
}
