package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios whose devices run programs, as a user without root in a {@link Lab}. */
class ProgramScenariosTest {
  private static final String TOUCHING =
      """
      servers: {api: {run: touch served}}
      devices: {phone: {run: "touch ran\\e[2K"}}
      cluster: {nodes: 1}
      """;

  @TempDir Path folder;

  private Lab lab;
  private ResultFiles results;

  @BeforeEach
  void makeLab() throws IOException {
    Lab.assumeInstalled("iperf3");
    lab = new Lab(folder);
    lab.addUser();
    results = new ResultFiles(folder.resolve("results"));
  }

  @AfterEach
  void closeLab() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  private Job run(String yaml, String... options) throws IOException {
    Files.writeString(folder.resolve("scenario.yaml"), yaml);
    return lab.hoardlabAsUser(
        Stream.concat(
                Stream.of("run", "scenario.yaml", "--allow-programs", "--out", "results"),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "netns"})
  void pingShowsLteThenSilenceThenWifi(String backend) throws IOException {
    ResultFiles.writeShortCommute(folder);

    run(ResultFiles.SHORT_COMMUTE, "--backend", backend, "--pcap").succeeds();

    results.isCompleteOn(backend);
    results.showsTheShortCommute();
    assertThat(results.folder().resolve("captures/phone.pcapng")).isNotEmptyFile();
    assertThat(lab.processes()).isEmpty();
  }

  @Test
  void nodeRefusesProgramsUnlessItWasStartedWithTheOption() throws IOException {
    Path scenario = ResultFiles.writeShortCommute(folder.resolve("commute"));
    String address = "127.0.0.1:2552";
    Job refused =
        lab.hoardlabAsUser(
            "run",
            Files.writeString(folder.resolve("touching.yaml"), TOUCHING),
            "--backend",
            "cluster",
            "--allow-programs",
            "--out",
            "refused");
    refused.says(address);

    assertThat(lab.hoardlabAsUser("node", "--join", address).endsWith(2).err())
        .contains("--allow-programs", "touch served");
    assertThat(refused.endsWith(1).err()).contains("started without --allow-programs");
    assertThat(lab.shell("find . -name served -o -name 'ran*'")).isEmpty();

    Job run =
        lab.hoardlabAsUser(
            "run", scenario, "--backend", "cluster", "--allow-programs", "--out", "results");
    run.says(address);
    Job first = lab.hoardlabAsUser("node", "--join", address, "--allow-programs");
    Job second = lab.hoardlabAsUser("node", "--join", address, "--allow-programs");
    for (Job job : List.of(run, first, second)) {
      job.succeeds();
    }
    results.showsTheShortCommute();
  }

  @Test
  void programsShareACellWithAModelledCrowdAndOneThatFailsFailsTheRun() throws IOException {
    Job job =
        run("""
                web: {pages: {/big: 3MB}}
                delivery: none
                links: {wlan: {profile: wifi-g, join: 0s}, cellular: none}
                stations: {cafe: {at: [0, 0], range: 50m}}
                servers: {api: {run: iperf3 --server}}
                devices:
                  apps: {count: 2, run: 'ping -c 10 -i 0.2 api; test $HOARDLAB_DEVICE = apps-1 || no-such-tool'}
                  crowd: {count: 2, script: [request: /big]}
                cluster: {nodes: 1}
                """)
            .endsWith(1);

    assertThat(job.err()).contains("the program of apps-2 named a command that was not found");
    assertThat(results.rows("programs"))
        .extracting(row -> row.get("exit"))
        .containsExactlyInAnyOrder("0", "127");
    assertThat(results.summary().get("complete").asBoolean()).isTrue();
    assertThat(results.summary().get("valid").asBoolean()).isFalse();
    // The pings wait behind the crowd's downloads, and would take 7 ms in an empty cell.
    String slowest =
        lab.shell("sed -n 's|^rtt.* = [^/]*/[^/]*/\\([^/]*\\)/.*|\\1|p' results/output/apps-1.log");
    assertThat(Double.valueOf(slowest)).isGreaterThan(20);
  }

  @Test
  void programThatIgnoresSigtermIsKilledAndAKilledRunLeavesNothing() throws IOException {
    String yaml =
        """
        servers: {api: {run: iperf3 --server}}
        devices: {phone: {run: 'trap "" TERM; setsid sleep 1001 & touch started; sleep 1002'}}
        cluster: {nodes: 1}
        """;
    run(yaml + "duration: 1s").succeeds();
    assertThat(results.rows("programs")).extracting(row -> row.get("exit")).containsExactly("137");
    assertThat(lab.processes()).isEmpty();
    lab.shell("rm -r started results");

    Job killed = run(yaml);
    killed.runsUntil("the program to start", () -> Files.exists(folder.resolve("started")));
    killed.kill();

    Job.await("all its processes to end", () -> lab.processes().isEmpty());
    assertThat(lab.temporary()).isEmptyDirectory();
  }
}
