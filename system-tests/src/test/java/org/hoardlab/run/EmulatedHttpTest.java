package org.hoardlab.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HTTP on real sockets has the round trips and bytes of the simulation. */
class EmulatedHttpTest {
  private static final Path UPLOAD = Path.of("src/test/resources/cases/recordings/har-upload.yaml");

  private static final String ONE_PAGE =
      """
      web: {pages: {/a: {size: 50KB, embedded: 4}}}
      links: {cellular: lte}
      """;

  /** The link is so fast that only round trips of 100 ms count. */
  private static final String ROUND_TRIPS =
      """
      links: {cellular: {down: 1Gbit/s, up: 1Gbit/s, rtt: 100ms}}
      devices:
        phone: {script: [request: /a, request: /b]}
      """;

  @TempDir Path folder;

  @Test
  void emulatedServerAnswersAConditionalGet() {
    String yaml =
        ONE_PAGE
            + """
        freshness: {max-age: 1min}
        devices: {phone: {script: [request: /a, wait: 2min, request: /a]}}
        sweep: {links.protocol: [http, h2]}
        """;
    Played real =
        Played.run(Played.write(folder, yaml), folder, "--shaper", "userspace").succeeded();

    assertThat(real.numbers("runs", "revalidated")).containsExactly(1.0, 1.0);
    assertThat(real.column("runs", "bytes_cellular"))
        .isEqualTo(Played.simulate(folder, yaml).column("runs", "bytes_cellular"));
  }

  /** Load can only make a real transfer later, so the bounds are wide on that side. */
  @Test
  void emulationSpeaksEachProtocolWithTheSameRoundTripsAndBytes() {
    String yaml =
        ROUND_TRIPS
            + "web: {pages: {/a: {size: 900B, embedded: 8}, /b: {size: 900B, embedded: 8}}}\nsweep: {links.protocol: [http, https, h2]}";
    Played model = Played.simulate(folder, yaml, "--set", "links.dns=true");
    Played real =
        Played.run(
                Played.write(folder, yaml),
                folder,
                "--shaper",
                "userspace",
                "--set",
                "links.dns=true")
            .succeeded();

    assertThat(real.column("transfers", "outcome")).hasSize(3 * 18).containsOnly("ok");
    assertThat(real.column("runs", "bytes_cellular"))
        .isEqualTo(model.column("runs", "bytes_cellular"));
    for (int view = 0; view < 6; view++) {
      assertThat(roundTrips(real).get(view)).isGreaterThanOrEqualTo(roundTrips(model).get(view));
    }
  }

  /** Load can only make a real transfer later. */
  @ParameterizedTest
  @ValueSource(strings = {"http", "https", "h2"})
  void uploadCrossesTheLinkInSimulationAndOnRealSockets(String protocol) {
    Played model =
        Played.run(UPLOAD, folder, "--backend", "sim", "--set", "links.protocol=" + protocol)
            .succeeded();
    Played real =
        Played.run(UPLOAD, folder, "--shaper", "userspace", "--set", "links.protocol=" + protocol)
            .succeeded();

    assertThat(model.err()).contains("1 page, 2 requests");
    assertThat(model.numbers("transfers", "bytes_up").get(1)).isBetween(2_000_000.0, 2_000_320.0);
    assertThat(real.column("transfers", "bytes_up"))
        .isEqualTo(model.column("transfers", "bytes_up"));
    assertThat(real.column("transfers", "outcome")).containsOnly("ok");
    assertThat(real.figure(0, "/latency_ms/mean"))
        .isGreaterThan(0.9 * model.figure(0, "/latency_ms/mean"));
  }

  private static List<Long> roundTrips(Played run) {
    return run.numbers("requests", "latency_ms").stream().map(ms -> Math.round(ms / 100)).toList();
  }
}
