package org.hoardlab.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs by {@code --hosts}, over real sshd, on hosts whose firewalls open only ssh and the stated
 * ports.
 */
class SshHostsTest {
  private static final String ODD = "it's \"a\" $(touch hacked) `dir`;";
  private static final String PORTS = "4000-4003";

  private static final Path SMALL =
      Path.of("src/test/resources/org/hoardlab/run/inputs/slurm-no-scontrol.yaml").toAbsolutePath();

  @TempDir Path folder;

  private void startServers(LabCluster cluster, Path remoteFolder) throws IOException {
    Lab lab = cluster.lab();
    lab.shell(
        """
        mkdir /run/sshd
        mount -t tmpfs tmpfs /etc/ssh
        ssh-keygen -q -t ed25519 -N '' -f /etc/ssh/key
        printf '%s\\n' 'Host lab-1' 'HostName 10.1.0.2' 'RemoteCommand tmux' 'Host far-*' 'ProxyJump 10.1.0.2' 'Host *' 'IdentityFile /etc/ssh/key' 'BatchMode yes' \\
          'UserKnownHostsFile /dev/null' 'StrictHostKeyChecking no' >/etc/ssh/ssh_config
        printf '%s\\n' 'HostKey /etc/ssh/key' 'AuthorizedKeysFile /etc/ssh/key.pub' 'StrictModes no' 'UsePAM yes' \\
          'MaxStartups 7' >/etc/ssh/sshd_config
        """);
    for (int host : List.of(1, 2, 3, LabCluster.ORCHESTRATOR)) {
      cluster.firewall(
          host,
          "ct state established accept",
          "tcp dport {22, " + PORTS + "} accept",
          "udp dport " + PORTS + " accept",
          "drop");
      lab.start(
              List.of(
                  "ip",
                  "netns",
                  "exec",
                  "h" + host,
                  "/usr/sbin/sshd",
                  "-o",
                  "SetEnv=\"TMPDIR=" + remoteFolder.toString().replace("\"", "\\\"") + "\""))
          .succeeds();
    }
  }

  /** Debian gives a host's own name the address 127.0.1.1. */
  @Test
  void runListensOnTheNetworkAlthoughTheFirstHostIsThisOne() throws IOException {
    Lab.assumeInstalled("sshd", "ssh");
    try (LabCluster cluster = new LabCluster(folder, 3)) {
      startServers(cluster, folder);

      cluster
          .onOrchestrator(
              "run",
              SMALL,
              "--hosts",
              "127.0.1.1,lab-1",
              "--ports",
              PORTS,
              "--shaper",
              "userspace",
              "--set",
              "repeat=1",
              "--set",
              "duration=10s",
              "--set",
              "cluster.nodes=2",
              "--out",
              "results")
          .succeeds();

      cluster.results().isCompleteOn("cluster");
    }
  }

  /** The hosts behind it do not exist, so that no Java is started. */
  @Test
  void jumpHostDropsNoneOfManyLogins() throws IOException {
    Lab.assumeInstalled("sshd", "ssh");
    try (LabCluster cluster = new LabCluster(folder, 3)) {
      startServers(cluster, folder);
      // Each login takes some seconds, so that all would otherwise be under way at once.
      cluster
          .lab()
          .shell(
              """
              printf '%s\\n' 'Host far-*' 'HostName 127.0.0.1' 'Port 9' 'Host 10.1.0.2' \\
                'KnownHostsCommand /bin/sleep 4' >>/etc/ssh/ssh_config
              """);
      String hosts =
          IntStream.range(0, 12).mapToObj(host -> "far-" + host).collect(Collectors.joining(","));

      Job sweep =
          cluster.onOrchestrator(
              "run",
              SMALL,
              "--backend",
              "sim",
              "--threads",
              0,
              "--hosts",
              hosts,
              "--listen",
              "10.9.0.2:4000",
              "--out",
              "sweep");

      assertThat(sweep.status()).isNotZero();
      assertThat(sweep.err().lines().filter(line -> line.contains("open failed")))
          .as(sweep.err())
          .hasSize(12);
    }
  }

  @Test
  void neighboursRunsAndNeitherItsEndNorCtrlCLeavesAnything() throws IOException {
    Lab.assumeInstalled("sshd", "ssh");
    Path scenario =
        Files.copy(ResultFiles.example("neighbours.yaml"), folder.resolve(ODD + ".yaml"));
    Path remote = Files.createDirectory(folder.resolve(ODD));
    try (LabCluster cluster = new LabCluster(folder, 3)) {
      startServers(cluster, remote);

      cluster
          .onOrchestrator(
              "run",
              scenario,
              "--hosts",
              "lab-1,10.2.0.2,10.3.0.2",
              "--ports",
              PORTS,
              "--shaper",
              "userspace",
              "--set",
              "cluster.place={castle: lab-1}",
              "--out",
              "results")
          .succeeds();
      cluster.results().isCompleteOn("cluster");
      cluster.results().showsWhatNeighboursStates();
      assertThat(remote).isEmptyDirectory();

      Job sweep =
          cluster.onOrchestrator(
              "run",
              scenario,
              "--backend",
              "sim",
              "--hosts",
              "lab-1," + ODD,
              "--ports",
              PORTS,
              "--threads",
              0,
              "--set",
              "repeat=10000",
              "--out",
              "sweep");
      sweep.runsUntil(
          "a trial to be done", () -> Files.exists(folder.resolve("sweep/parts/1-result.json")));
      assertThat(remote).isNotEmptyDirectory();
      sweep.pressCtrlC();
      sweep.endsWith(130);

      assertThat(sweep.err()).contains("warning: the node in host '" + ODD + "' ended");
      Job.await(
          "the nodes to end and tidy up",
          () -> cluster.lab().jvms().isEmpty() && PathUtils.isEmptyDirectory(remote));
      assertThat(folder.resolve("hacked")).doesNotExist();
    }
  }
}
