package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoardlab.programs.linux.Privileges;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs against a Docker engine of the tests' own, inside a {@link Lab}. It has a network of its
 * own, so only its socket leads to it.
 */
class DockerBackendTest {
  @TempDir static Path folder;
  private static Lab lab;

  /** Runs before each test, as only then does a failed assumption count as a skipped test. */
  @BeforeEach
  void startEngineOnce() throws IOException {
    if (lab == null) {
      startEngine();
    }
  }

  private static void startEngine() throws IOException {
    Lab.assumeInstalled("dockerd", "docker");
    lab = new Lab(folder);
    Job engine =
        lab.start(
            List.of(
                "bash",
                "-ec",
                """
            if [ -d /etc/docker ]; then mount -t tmpfs tmpfs /etc/docker; fi
            exec unshare --net dockerd --host "$DOCKER_HOST" --data-root /run/docker-data --exec-root /run/docker-exec \\
              --pidfile /run/docker.pid --iptables=false --ip6tables=false --bridge=none
            """));
    engine.runsUntil(
        "the engine to answer", () -> lab.start(List.of("docker", "info")).status() == 0);
  }

  @AfterAll
  static void stopEngine() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  @Test
  void afterAKillTheNodesEndTheNextRunGivesNeighboursOutcomesAndCleanRemovesOnlyOurs()
      throws IOException {
    Path neighbours = ResultFiles.example("neighbours.yaml");
    lab.shell(
        """
        docker network create --internal hoardlab-mine
        tar cf - -T /dev/null | docker import - hoardlab-mine
        docker create --name hoardlab-mine-1 --network none hoardlab-mine none
        mkdir tmp/hoardlab-mine
        """);
    Job killed =
        lab.hoardlab(
            "run",
            neighbours,
            "--backend",
            "docker",
            "--set",
            "repeat=1000",
            "--set",
            "cluster.nodes=1",
            "--out",
            "killed");
    killed.runsUntil("the run to begin", () -> Files.exists(folder.resolve("killed/summary.json")));
    assertThat(lab.hoardlab("clean").succeeds().out()).contains("Nothing to remove");

    killed.kill();
    Job next = lab.hoardlab("run", neighbours, "--backend", "docker", "--out", "next");
    next.runsUntil("three more containers", () -> names("ps --all").size() == 5);
    next.succeeds();

    ResultFiles results = new ResultFiles(folder.resolve("next"));
    results.isCompleteOn("docker");
    results.showsWhatNeighboursStates();
    Job.await("the killed run's node to end", () -> names("ps").isEmpty());
    assertThat(lab.hoardlab("clean").succeeds().out())
        .contains("container", "network", "image", "folder");
    assertThat(names("ps --all")).containsExactly("hoardlab-mine-1");
    assertThat(networks()).containsExactly("hoardlab-mine");
    assertThat(lab.shell("docker images --all --format {{.Repository}}"))
        .isEqualTo("hoardlab-mine");
    assertThat(lab.workspaces()).containsExactly(lab.temporary().resolve("hoardlab-mine"));
    lab.shell("docker rm hoardlab-mine-1; docker network rm hoardlab-mine");
  }

  @Test
  void smallCrowdIsServedAcrossContainersAndNoRunLeavesAny() throws IOException {
    Files.writeString(folder.resolve("crowd.yaml"), ResultFiles.SMALL_CROWD);

    lab.hoardlab("run", "crowd.yaml", "--backend", "docker", "--out", "crowd").succeeds();

    ResultFiles results = new ResultFiles(folder.resolve("crowd"));
    results.isCompleteOn("docker");
    results.showsTheSmallCrowdServedByBroadcast();
    assertThat(names("ps --all")).isEmpty();
    assertThat(networks()).isEmpty();

    calibrateOnABaseImageUntilCtrlC();
  }

  @Test
  void deadContainerEndsTheRunWithoutAWaitAndTheImageRunsANode() throws IOException {
    Files.writeString(
        folder.resolve("long.yaml"),
        "web: {pages: {/a: 100MB}}\ndevices: {d: {script: [request: /a]}}\ncluster: {nodes: 1, node-timeout: 1h}");
    Job run = lab.hoardlab("run", "long.yaml", "--backend", "docker", "--out", "long");
    run.runsUntil("the run to begin", () -> Files.exists(folder.resolve("long/summary.json")));

    lab.shell("docker kill $(docker ps --quiet)");

    assertThat(run.endsWith(1).err()).containsPattern("the node in container .* ended");
    lab.hoardlab("image", "--tag", "mine:1").succeeds();
    assertThat(lab.shell("docker run --rm --network none mine:1 --help; docker rmi mine:1"))
        .contains("--join");
  }

  @Test
  void programsRunInContainersWithTheExecutablesThatTheirCommandsName() throws IOException {
    assumeTrue(Privileges.obstacle().isEmpty(), "needs /dev/net/tun");
    Path scenario = ResultFiles.writeShortCommute(folder.resolve("commute"));

    lab.hoardlab("run", scenario, "--backend", "docker", "--allow-programs", "--out", "commuted")
        .succeeds();

    new ResultFiles(folder.resolve("commuted")).showsTheShortCommute();
    lab.hoardlab("clean").succeeds();
  }

  /** With Java on its path, the image of the last run stands for a user's own. */
  private static void calibrateOnABaseImageUntilCtrlC() throws IOException {
    lab.shell(
        """
        docker create --name base --network none $(docker images --quiet hoardlab-node) none
        docker commit --change 'ENV PATH=/opt/hoardlab/java/bin' base my-base
        docker rm base
        """);

    Job job =
        lab.hoardlab(
            "calibrate",
            "--backend",
            "docker",
            "--base-image",
            "my-base",
            "--link",
            "wlan-g,2g",
            "--runs",
            1);
    job.runsUntil("the first link's figures", () -> job.out().contains("loss"));
    job.pressCtrlC();

    assertThat(job.status()).isNotZero();
    assertThat(job.out()).containsPattern("wlan-g .* 20000.0 ");
    assertThat(names("ps --all")).isEmpty();
    assertThat(networks()).isEmpty();
    lab.hoardlab("clean").succeeds();
    lab.shell("docker rmi my-base");
  }

  private static List<String> names(String command) throws IOException {
    return lab.shell("docker " + command + " --format {{.Names}}").lines().toList();
  }

  private static List<String> networks() throws IOException {
    return lab.shell("docker network ls --filter type=custom --format {{.Name}}").lines().toList();
  }
}
