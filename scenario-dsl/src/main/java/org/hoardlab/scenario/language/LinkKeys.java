package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.RATE;
import static org.hoardlab.scenario.language.Scalars.SHARE;
import static org.hoardlab.scenario.language.Scalars.SOME_TIME;
import static org.hoardlab.scenario.language.Scalars.TIME;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.link.LinkProfiles;
import org.hoardlab.link.Wifi;
import org.hoardlab.scenario.Links;
import org.hoardlab.scenario.Programs;
import org.hoardlab.units.Rate;
import org.hoardlab.units.Unit;
import org.hoardlab.web.Protocol;

/** The keys of {@code links}. A link is a named profile with any of its fields replaced. */
final class LinkKeys {
  private static final String INHERITED = "the profile's";
  private static final Type<LinkProfile> NAMED = named(profile -> true);
  private static final Type<LinkProfile> NAMED_CELLULAR =
      named(profile -> profile.wifi().isEmpty());
  private static final Type<Optional<LinkProfile>> CELLULAR = cellular(false);

  /** A device's own link, whose fields go on top of the scenario's. */
  static final Type<Optional<LinkProfile>> DEVICE_CELLULAR = cellular(true);

  static final Type<Links> LINKS = links();

  private final Key<Rate> down;
  private final Key<Rate> up;
  private final Key<Duration> rtt;
  private final Key<Duration> jitter;
  private final Key<Double> loss;
  private final Key<Integer> queue;
  private final Key<LinkProfile.Traces> trace;

  private LinkKeys(Section s) {
    down = s.optional("down", RATE, INHERITED, "The rate towards the device, headers included.");
    up =
        s.optional(
            "up",
            RATE,
            INHERITED,
            "The rate from the device. On a WLAN, and on a backhaul without a profile, it follows `down`.");
    rtt = s.optional("rtt", TIME, INHERITED, "The whole round trip; each direction gets half.");
    jitter =
        s.optional("jitter", TIME, INHERITED, "The most that a packet's delay varies either way.");
    loss =
        s.optional(
            "loss",
            SHARE,
            INHERITED,
            "The packets lost in each direction. A `wifi-` link sends them again.");
    queue =
        s.optional(
            "queue",
            Scalars.whole(1, LinkProfile.MAX_QUEUE),
            "from rate and rtt",
            "How many packets may wait in each direction.");
    trace =
        s.optional(
            "trace", TraceKeys.TRACES, "", "Recorded deliveries, in place of the two rates.");
  }

  /** The link of the devices that name none of their own. */
  static Optional<LinkProfile> sharedCellular(Place place) {
    return place.peek(CELLULAR, "links", "cellular").orElse(Optional.of(LinkProfiles.UMTS));
  }

  /** The name of the profile that the link at those keys is written with, in lower case. */
  static Optional<String> profileName(YamlNode document, String... keys) {
    return document
        .get(List.of(keys))
        .flatMap(link -> link instanceof YamlNode.Scalar ? Optional.of(link) : link.get("profile"))
        .flatMap(
            name ->
                name instanceof YamlNode.Scalar it
                    ? Optional.of(it.text().toLowerCase(Locale.ROOT))
                    : Optional.empty());
  }

  private static Type<LinkProfile> named(Predicate<LinkProfile> allowed) {
    List<String> names =
        LinkProfiles.names().stream()
            .filter(name -> LinkProfiles.named(name).filter(allowed).isPresent())
            .toList();
    return Scalars.words("profile", names).map(name -> LinkProfiles.named(name).orElseThrow());
  }

  private static Type<Links> links() {
    Section s = new Section("links");
    var wlan =
        s.key(
            "wlan",
            wlan().orNone(),
            "wlan",
            "Each station's WLAN, which its devices share. With `none`, devices have no WLAN radio.");
    var cellular = s.key("cellular", CELLULAR, "umts", "Each device's cellular link.");
    var keepAlive =
        s.key("keep-alive", SOME_TIME, "15s", "How long an idle connection stays open.");
    var closeWakes =
        s.optional(
            "close-wakes",
            Scalars.FLAG,
            "false",
            "Whether closing an idle connection takes the radio for a round trip, and so [starts a new tail](energy.md#the-parts-of-a-transfer).");
    var protocol =
        s.optional(
            "protocol",
            Scalars.words("protocol", Protocol.class),
            "`http`, or a HAR's own",
            "How pages are fetched: by HTTP/1.1, the same over TLS 1.3, or HTTP/2 over TLS 1.3.");
    var dns =
        s.optional(
            "dns",
            Scalars.FLAG,
            "false",
            "Whether each new host first costs a device a round trip.");
    s.optional(
        "congestion",
        ProgramKeys.CONGESTION,
        Programs.NONE.congestion(),
        "The kernel's TCP congestion control for [programs](programs.md) and their servers.");
    return s.build(
        v ->
            new Links(
                v.get(wlan),
                v.get(cellular),
                v.get(keepAlive),
                v.find(protocol),
                v.find(dns).orElse(false),
                v.find(closeWakes).orElse(false)));
  }

  private static Type<LinkProfile> wlan() {
    Section s = new Section("WLAN link");
    var profile =
        s.shorthand(s.key("profile", NAMED, "wlan", "Gives the fields that are left out."));
    LinkKeys fields = new LinkKeys(s);
    var broadcast =
        s.optional(
            "broadcast",
            RATE,
            INHERITED,
            "The rate of broadcasts. On a `wifi-` link it is that of a mode, and decides how far they carry.");
    var broadcastLoss =
        s.optional(
            "broadcast-loss", SHARE, "`loss`", "The broadcast packets that each device misses.");
    var halfDuplex =
        s.optional(
            "half-duplex",
            Scalars.FLAG,
            "true if the rates are equal",
            "Whether both directions share the airtime.");
    var pathLoss =
        s.optional(
            "path-loss",
            Scalars.NUMBER,
            "3",
            "On a `wifi-` link, the exponent by which the signal falls with distance.");
    var dtim =
        s.optional(
            "dtim",
            Scalars.whole(0, 255),
            "0",
            "On a `wifi-` link, the DTIM period: broadcasts wait for every so many beacons. With 0 they are sent at once.");
    AccessKeys access = new AccessKeys(s);
    return s.build(
        v -> {
          LinkProfile base = v.get(profile);
          LinkProfile.Builder builder;
          if (base.wifi().isPresent()) {
            Stream.of(fields.down, fields.up, fields.trace, halfDuplex)
                .forEach(
                    key ->
                        v.forbid(
                            key,
                            "does nothing on a wifi- profile, whose rates follow from distance; remove it, or take wlan or wlan-g"));
            Wifi wifi =
                new Wifi(
                    base.wifi().get().standard(),
                    v.get(pathLoss, base.wifi().get().pathLoss()),
                    v.find(dtim).orElse(0));
            builder =
                fields
                    .disturbed(
                        LinkProfile.builder(wifi, v.get(fields.rtt, base.roundTrip())), base, v)
                    .queue(v.get(fields.queue, base.queue()))
                    .broadcast(v.get(broadcast, base.broadcast()));
          } else {
            Stream.of(pathLoss, dtim)
                .forEach(
                    key ->
                        v.forbid(
                            key,
                            "does nothing on an ideal profile; remove it, or take a wifi- profile"));
            builder = fields.onTopOf(base, v, base.halfDuplex());
            LinkProfile link = builder.build();
            boolean slower = link.down().bitsPerSecond() < base.broadcast().bitsPerSecond();
            boolean symmetric = link.traces().isEmpty() && link.down().equals(link.up());
            builder
                .broadcast(v.get(broadcast, slower ? link.down() : base.broadcast()))
                .halfDuplex(v.get(halfDuplex, symmetric));
          }
          return builder
              .broadcastLoss(v.get(broadcastLoss, Unit.SHARE.format(v.get(fields.loss))))
              .access(access.onTopOf(base.access(), v))
              .build();
        });
  }

  private static Type<Optional<LinkProfile>> cellular(boolean ofDevice) {
    Section s = new Section(ofDevice ? "device's cellular link" : "cellular link");
    String description = "Gives the fields that are left out.";
    var profile =
        s.shorthand(
            ofDevice
                ? s.optional("profile", NAMED_CELLULAR, "`links.cellular`", description)
                : s.key("profile", NAMED_CELLULAR, "umts", description));
    LinkKeys fields = new LinkKeys(s);
    return s.build(
            v -> {
              LinkProfile base =
                  v.find(profile).or(() -> sharedCellular(v.place())).orElse(LinkProfiles.UMTS);
              return fields.onTopOf(base, v, false).build();
            })
        .orNone();
  }

  /** A station's link to the origin server. */
  static Type<Optional<LinkProfile>> backhaul() {
    Section s = new Section("backhaul");
    var profile =
        s.shorthand(
            s.optional(
                "profile",
                NAMED_CELLULAR,
                "1 Gbit/s and 20 ms",
                "Gives the fields that are left out."));
    LinkKeys fields = new LinkKeys(s);
    LinkProfile fibre =
        LinkProfile.builder(new Rate(1e9), new Rate(1e9), Duration.ofMillis(20)).build();
    return s.build(v -> fields.onTopOf(v.find(profile).orElse(fibre), v, !v.has(profile)).build())
        .orNone();
  }

  private LinkProfile.Builder onTopOf(LinkProfile base, Values v, boolean upFollowsDown) {
    Duration roundTrip = v.get(rtt, base.roundTrip());
    Optional<LinkProfile.Traces> traces =
        v.find(trace).or(() -> v.has(down) && v.has(up) ? Optional.empty() : base.traces());
    LinkProfile.Builder builder;
    if (traces.isPresent()) {
      v.forbid(down, "does nothing, because the trace sets the rate; remove it");
      v.forbid(up, "does nothing, because the trace sets the rate; remove it");
      builder = LinkProfile.builder(traces.get(), roundTrip);
    } else {
      Rate downRate = v.get(down, base.down());
      builder =
          LinkProfile.builder(downRate, v.get(up, upFollowsDown ? downRate : base.up()), roundTrip);
    }
    LinkProfile link = disturbed(builder, base, v).build();
    boolean sameSize =
        link.down().equals(base.down())
            && link.up().equals(base.up())
            && roundTrip.equals(base.roundTrip());
    return builder.queue(v.get(queue, sameSize ? base.queue() : link.queue()));
  }

  private LinkProfile.Builder disturbed(LinkProfile.Builder builder, LinkProfile base, Values v) {
    return builder
        .jitter(v.get(jitter, base.jitter()))
        .loss(v.get(loss, Unit.SHARE.format(base.loss())));
  }
}
