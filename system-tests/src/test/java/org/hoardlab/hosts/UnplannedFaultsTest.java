package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.emulation.cluster.Subprocesses;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a lab's hosts and network may do to a run. None of it may pass as valid. */
class UnplannedFaultsTest {
  private static final int STATION = 1;
  private static final int DEVICES = 2;

  /** The first wait makes the progress line say when the trial is under way. */
  private static final String READER =
      """
      format: 1
      web: {pages: {/a: 200KB}}
      links: {cellular: lte}
      stations:
        gate: {at: [0, 0], range: 60m, area: 400m}
      cluster: {nodes: 2, place: {gate: 1, reader: 2}}
      delivery: none
      devices:
        reader:
          start: gate
          browser-cache: 0B
          script: [wait: 1min, %s]
      """
          .formatted("request: /a, ".repeat(20) + "wait: 1s");

  private static final String LISTENER =
      """
      format: 1
      web: {generate: {pages: 300, mean-size: 20KB}}
      stations:
        gate: {at: [0, 0], range: 60m, area: 400m}
      hoarding: {warm-up: 50}
      cluster: {nodes: 2, place: {gate: 1, listener: 2}}
      delivery: push
      devices:
        listener: {start: gate, cache: 300KB, script: [wait: 1min]}
      """;

  @TempDir Path folder;
  private LabCluster cluster;

  @BeforeEach
  void open() throws IOException {
    cluster = new LabCluster(folder, 2);
  }

  @AfterEach
  void close() throws IOException {
    if (cluster != null) {
      cluster.close();
    }
  }

  @Test
  void firewallThatDropsUdpEndsTheRunBeforeItsFirstTrial() throws IOException {
    cluster.firewall(DEVICES, "ct state established accept", "meta l4proto udp drop");

    Job run = cluster.run(LISTENER).endsWith(1);

    assertThat(run.err())
        .contains(
            LabCluster.name(STATION) + " cannot reach " + LabCluster.name(DEVICES) + " by UDP")
        .doesNotContain("by TCP");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void firewallThatOpensOnlyTheListenPortEndsTheRunBeforeItsFirstTrial() throws IOException {
    cluster.firewall(
        STATION, "ct state established accept", "tcp dport " + LabCluster.PORT + " accept", "drop");

    Job run = cluster.run(READER).endsWith(1);

    assertThat(run.err())
        .contains(
            LabCluster.name(DEVICES) + " cannot reach " + LabCluster.name(STATION) + " by TCP");
  }

  @Test
  void broadcastsThatTheRealNetworkLosesSpoilTheTrial() throws IOException {
    // Pings are longer, and get through.
    cluster.firewall(DEVICES, "udp length 1400-1479 numgen inc mod 20 == 3 drop");

    cluster.run(LISTENER).succeeds();

    assertThat(whyNotValid()).contains("of the UDP broadcasts to " + LabCluster.name(DEVICES));
  }

  @Test
  void transfersThatAreResetSpoilTheTrial() throws IOException {
    Job run = underWay();

    cluster.firewall(
        STATION,
        "tcp dport " + LabCluster.PORT + " accept",
        "tcp sport " + LabCluster.PORT + " accept",
        "meta l4proto tcp ip length > 300 reject with tcp reset");
    run.succeeds();

    assertThat(whyNotValid())
        .contains(
            "the devices on " + LabCluster.name(DEVICES) + " failed unplanned",
            "to the station gate");
  }

  @Test
  void partitionTooShortForTheClusterToNoticeIsNamed() throws Exception {
    Job run = underWay();

    cluster.partition("cut", STATION, DEVICES);
    Thread.sleep(6_000);
    cluster.heal("cut");
    run.succeeds();

    assertThat(whyNotValid())
        .contains(
            "the network between " + LabCluster.name(STATION) + " and " + LabCluster.name(DEVICES));
  }

  @Test
  void nodeThatStandsStillMostOfTheTimeIsNamedThoughItsTimersAreFew() throws IOException {
    Job run = underWay();

    Subprocesses.run(
        List.of(
            "bash",
            "-c",
            "for i in {1..50}; do kill -STOP $0; sleep 0.08; kill -CONT $0; sleep 0.02; done",
            Long.toString(cluster.job(DEVICES).pid())));
    cluster.job(DEVICES).signal("CONT");
    run.succeeds();

    assertThat(whyNotValid()).contains("was stopped or starved", LabCluster.name(DEVICES));
  }

  private Job underWay() throws IOException {
    Job run = cluster.run(READER);
    run.says("9\\d%");
    return run;
  }

  private String whyNotValid() throws IOException {
    JsonNode summary = cluster.results().summary();
    assertThat(summary.get("valid").asBoolean()).isFalse();
    return summary.get("warnings").toString();
  }
}
