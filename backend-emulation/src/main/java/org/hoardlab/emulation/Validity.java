package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.hoardlab.emulation.cluster.Histograms;
import org.hoardlab.emulation.node.agent.ScaledClock;
import org.hoardlab.link.shaper.Lateness;
import org.hoardlab.protocol.control.BusyTime;
import org.hoardlab.protocol.control.Finished;
import org.hoardlab.protocol.control.PingResult;
import org.hoardlab.protocol.measure.Measurement;
import org.hoardlab.report.model.TrialEnd;
import org.hoardlab.run.AgentSpec;

/** Judges, node by node, whether anything that the scenario did not plan has touched a trial. */
final class Validity {
  private static final String ADVICE =
      "; free its host, lower --speed, use fewer devices or use --backend sim";

  /** No network between hosts is much quicker than this. */
  private static final Duration NEAR = Duration.ofMillis(1);

  private static final int FAILURES_NAMED = 3;

  /** How much the hosts' own work may add to the time that the links take. */
  private static final double HOST_WORK = 0.22;

  /** A delay over its limit: the node or path, its longest delay, and the warning. */
  private record Excess(String subject, long longest, String sentence) {}

  private final IntFunction<String> names;
  private final ScaledClock time;
  private final Duration wlanRoundTrip;
  private final BiPredicate<Integer, AgentSpec.Role> hosts;
  private final BiPredicate<Integer, Integer> leadsToServer;
  private final List<String> failedPrograms = new ArrayList<>();
  private final Map<Integer, Finished> reports = new TreeMap<>();
  private final Set<Integer> restarted = new TreeSet<>();
  private final Set<Integer> unreachable = new TreeSet<>();

  /**
   * Starts with a valid trial.
   *
   * @param names gives a node's name for messages
   * @param hosts whether a node hosts an agent of a role
   * @param leadsToServer whether programs' packets go from one node to a server on another
   */
  Validity(
      IntFunction<String> names,
      ScaledClock time,
      Duration wlanRoundTrip,
      BiPredicate<Integer, AgentSpec.Role> hosts,
      BiPredicate<Integer, Integer> leadsToServer) {
    this.leadsToServer = leadsToServer;
    this.names = names;
    this.time = time;
    this.wlanRoundTrip = wlanRoundTrip;
    this.hosts = hosts;
  }

  /** A program that fails leaves its work undone, and so spends less than it should. */
  void measured(Measurement measurement) {
    if (!measurement.getProgramRun().getFailure().isEmpty()) {
      failedPrograms.add(measurement.getProgramRun().getFailure());
    }
  }

  void finished(int node, Finished report) {
    reports.put(node, report);
  }

  /** The node's process died during the trial, and another took its place. */
  void restarted(int node) {
    restarted.add(node);
  }

  /** The cluster missed the node during the trial, and then heard it again. */
  void wasUnreachable(int node) {
    unreachable.add(node);
  }

  /**
   * Why the measurements cannot be trusted; nothing if they can. One node that pauses makes all
   * others' timers late, so late timers are reported only where no such cause is known.
   */
  List<String> objections() {
    List<String> objections = new ArrayList<>();
    restarted.forEach(
        node ->
            objections.add(
                names.apply(node)
                    + " was lost and came back; its stations were out of service until then, which the scenario did not plan"));
    worst(slowPaths()).ifPresent(objections::add);
    worst(late(Finished::getPauses, node -> true, "was stopped or starved of processor time"))
        .ifPresent(objections::add);
    if (objections.isEmpty()) {
      unreachable.forEach(
          node ->
              objections.add(
                  names.apply(node)
                      + " was cut off from the cluster for a while, and the run went on without it"));
      worst(longWaits())
          .or(() -> worst(late(Finished::getLinkLag, node -> true, "held up its links")))
          .or(() -> worst(late(Finished::getAgentLag, this::hostsRadios, "held up its agents")))
          .or(() -> hostWork(Finished::getTls, "TLS", Duration.ZERO))
          .ifPresent(objections::add);
    }
    reports.forEach(
        (node, report) -> {
          if (report.getBrokenTransfers() > 0) {
            objections.add(
                "transfers of the devices on "
                    + names.apply(node)
                    + " failed unplanned, "
                    + report.getBrokenTransfers()
                    + " in all; the first "
                    + report.getFirstBreak());
          }
          if (report.getPacketsLost() > 0) {
            objections.add(
                names.apply(node)
                    + " dropped "
                    + report.getPacketsLost()
                    + " of the programs' packets outside the link model; free its host, or lower the links' rates");
          }
          long unheard =
              report.hasBroadcastsHeard()
                  ? sum(Finished::getBroadcastsSent) - report.getBroadcastsHeard()
                  : 0;
          long lost = Math.max(unheard, report.getBroadcastsLost());
          if (lost > 0) {
            objections.add(
                "the real network lost " + lost + " of the UDP broadcasts to " + names.apply(node));
          }
        });
    objections.addAll(distances(added -> added > Lateness.USUAL.toNanos()));
    failedPrograms.stream().limit(FAILURES_NAMED).forEach(objections::add);
    if (failedPrograms.size() > FAILURES_NAMED) {
      objections.add(failedPrograms.size() + " programs failed in all; see programs.csv");
    }
    return objections;
  }

  /** What the user should know, though it leaves the trial valid. */
  List<String> remarks() {
    List<String> remarks =
        distances(
            added -> added <= Lateness.USUAL.toNanos() && added > wlanRoundTrip.toNanos() / 10);
    if (objections().isEmpty()) {
      hostWork(Finished::getPlain, "plain HTTP", Lateness.USUAL).ifPresent(remarks::add);
    }
    return remarks;
  }

  /** The figures of whichever node was latest, with its process, its agents or its links. */
  TrialEnd.Lag lag() {
    Lateness worst =
        reports.values().stream()
            .flatMap(it -> Stream.of(it.getAgentLag(), it.getLinkLag(), it.getPauses()))
            .map(Validity::lateness)
            .max(Comparator.comparingLong(it -> it.at(99)))
            .orElse(lateness(ByteString.EMPTY));
    return TrialEnd.Lag.of(worst);
  }

  /**
   * No transfer waits for a service such as the directory. Its mailbox fills for a moment whenever
   * many devices begin a walk at once, and that changes no measured time.
   */
  private boolean hostsRadios(int node) {
    return hosts.test(node, AgentSpec.Role.MOBILE) || hosts.test(node, AgentSpec.Role.ACCESS_POINT);
  }

  /**
   * Reports the hosts' overhead: the time in which an exchange was open while its link had nothing
   * to carry.
   */
  private Optional<String> hostWork(
      Function<Finished, BusyTime> kind, String name, Duration excusedEach) {
    double links = (double) sum(it -> kind.apply(it).getCarrying());
    double added = (double) sum(it -> kind.apply(it).getExchanging()) - links;
    double excused = (double) (excusedEach.toNanos() * sum(it -> kind.apply(it).getSpells()));
    return links == 0 || added <= HOST_WORK * links + excused
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "the nodes could not keep up: their own work made transfers by %s %.0f%% longer%s",
                name,
                100 * added / links,
                ADVICE));
  }

  private long sum(ToLongFunction<Finished> figure) {
    return reports.values().stream().mapToLong(figure).sum();
  }

  /** Nodes for which the percentiles do not count are judged by their longest delay alone. */
  private List<Excess> late(
      Function<Finished, ByteString> histogram, IntPredicate percentilesCount, String what) {
    List<Excess> late = new ArrayList<>();
    reports.forEach(
        (node, report) -> {
          Lateness lateness = lateness(histogram.apply(report));
          Optional<String> found =
              percentilesCount.test(node) ? lateness.excess() : lateness.longestExcess();
          found.ifPresent(
              excess ->
                  late.add(
                      new Excess(
                          names.apply(node),
                          lateness.longest(),
                          names.apply(node)
                              + " could not keep up: it "
                              + what
                              + " "
                              + excess
                              + ADVICE)));
        });
    return late;
  }

  /**
   * The paths whose pings were late. The pauses of both nodes are subtracted, since those are not
   * the network's fault.
   */
  private List<Excess> slowPaths() {
    List<Excess> slow = new ArrayList<>();
    reports.forEach(
        (from, report) -> {
          for (PingResult ping : report.getPingsList()) {
            int to = ping.getNode();
            if (reports.containsKey(to)) {
              Lateness lateness =
                  new Lateness(
                      Histograms.decode(ping.getDelays()), longestPause(from) + longestPause(to));
              lateness
                  .excess()
                  .ifPresent(
                      excess ->
                          slow.add(
                              new Excess(
                                  "the network " + between(from, to),
                                  lateness.longest(),
                                  "the network "
                                      + between(from, to)
                                      + " was cut off or congested: it held up "
                                      + ping.getProtocol()
                                      + " "
                                      + excess)));
            }
          }
        });
    return slow;
  }

  private List<Excess> longWaits() {
    List<Excess> waits = new ArrayList<>();
    reports.forEach(
        (from, report) ->
            report
                .getLongestWaitsMap()
                .forEach(
                    (to, wait) -> {
                      if (wait > Lateness.LONGEST.toNanos() && !from.equals(to)) {
                        waits.add(
                            new Excess(
                                "the traffic " + between(from, to),
                                wait,
                                "a signal or a new connection "
                                    + between(from, to)
                                    + " was held up "
                                    + Lateness.beyondLongest(wait)));
                      }
                    }));
    return waits;
  }

  /**
   * The real network between a device's node and a station's lengthens the WLAN's round trip, and
   * that to a server's node lengthens a program's.
   */
  private List<String> distances(LongPredicate matters) {
    List<String> distances = new ArrayList<>();
    reports.forEach(
        (from, report) -> {
          for (PingResult ping : report.getPingsList()) {
            long added = time.scaled(Duration.ofNanos(ping.getRoundTrip()));
            boolean toStation =
                hosts.test(from, AgentSpec.Role.MOBILE)
                    && hosts.test(ping.getNode(), AgentSpec.Role.ACCESS_POINT);
            if (ping.getProtocol() == PingResult.Protocol.TCP
                && (toStation || leadsToServer.test(from, ping.getNode()))
                && ping.getRoundTrip() > NEAR.toNanos()
                && matters.test(added)) {
              distances.add(
                  String.format(
                      Locale.ROOT,
                      "the network from %s to %s adds %.1f ms to %s; use hosts that are nearer, or cluster.place",
                      names.apply(from),
                      names.apply(ping.getNode()),
                      added / 1e6,
                      toStation
                          ? String.format(
                              Locale.ROOT,
                              "the WLAN's round trip of %.1f ms",
                              wlanRoundTrip.toNanos() / 1e6)
                          : "the round trip to a server"));
            }
          }
        });
    return distances;
  }

  private static Lateness lateness(ByteString histogram) {
    return new Lateness(Histograms.decode(histogram), 0);
  }

  private long longestPause(int node) {
    return lateness(requireNonNull(reports.get(node)).getPauses()).longest();
  }

  private String between(int one, int other) {
    return "between "
        + names.apply(Math.min(one, other))
        + " and "
        + names.apply(Math.max(one, other));
  }

  /**
   * The message about the longest delay, followed by the names of the other nodes or paths that
   * were late.
   */
  private static Optional<String> worst(List<Excess> all) {
    return all.stream()
        .max(Comparator.comparingLong(Excess::longest))
        .map(
            worst -> {
              List<String> others =
                  all.stream()
                      .map(Excess::subject)
                      .distinct()
                      .filter(it -> !it.equals(worst.subject()))
                      .toList();
              return worst.sentence()
                  + (others.isEmpty() ? "" : " (likewise " + String.join(", ", others) + ")");
            });
  }
}
