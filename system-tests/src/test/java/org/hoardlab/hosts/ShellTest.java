package org.hoardlab.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real programs behind {@code hoardlab shell}, as a user without root in a {@link Lab}. */
class ShellTest {
  /** Debian's own, which any user may run. */
  static final String PYTHON = "/usr/bin/python3";

  private static final String SERVICES = PYTHON + " services.py 0.0.0.0";
  private static final String CURL =
      "curl --silent --show-error --fail --retry 3 --retry-connrefused ";

  @TempDir static Path folder;

  private static Lab lab;

  /** Runs before each test, as only then does a failed assumption count as a skipped test. */
  @BeforeEach
  void makeLabOnce() throws IOException {
    if (lab != null) {
      return;
    }
    Lab.assumeInstalled("curl", "ping", "openssl");
    assumeTrue(Files.isExecutable(Path.of(PYTHON)), "needs " + PYTHON);
    Lab made = new Lab(folder);
    for (String script : List.of("services.py", "echoes.py")) {
      try (InputStream in = ShellTest.class.getResourceAsStream(script)) {
        Files.copy(in, folder.resolve(script), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    made.shell(
        """
        head -c 300000 /dev/urandom >file
        echo '<script>document.write("made " + 6 * 7)</script>' >page.html
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=server \\
          -addext subjectAltName=DNS:server -keyout key.pem -out cert.pem 2>/dev/null
        """);
    made.addUser();
    lab = made;
  }

  @AfterAll
  static void closeLab() throws IOException {
    if (lab != null) {
      lab.close();
    }
  }

  private static Job shell(String script, String... options) throws IOException {
    return lab.hoardlabAsUser(
        Stream.of(Stream.of("shell"), Stream.of(options), Stream.of("--", "sh", "-ec", script))
            .flatMap(it -> it)
            .toArray());
  }

  @Test
  void commandKeepsItsUserFolderEnvironmentStreamsArgumentsAndStatus() throws IOException {
    String odd = "it's \"a\" $(word)\n--é";
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "echo typed | GREETING=hello \"$@\"", "-"));
    command.addAll(
        lab.usersHoardlab(
            "shell",
            "sh",
            "-c",
            "id -u; pwd; echo $GREETING; cat; grep CapEff /proc/self/status; printf %s \"$0\"; echo oops >&2; exit 7",
            odd));

    Job job = lab.start(lab.asUser(command)).endsWith(7);

    assertThat(job.out())
        .isEqualTo(
            "%d\n%s\nhello\ntyped\nCapEff:\t0000000000000000\n%s",
            Lab.USER, folder.toRealPath(), odd);
    assertThat(job.err()).startsWith("oops\nhoardlab: sent:").contains("energy:", "valid:");
  }

  @Test
  void curlPostsAndSpeaksHttpsAndTheCaptureHoldsTheBytesOfTheFlows() throws IOException {
    Lab.assumeInstalled("tshark");
    shell(
            """
            ping -c 2 -i 0.2 -s 3000 server
            CURL --data-binary @file http://server:8000/ | cmp - file
            CURL --cacert cert.pem https://server:8443/file | cmp - file
            """
                .replace("CURL", CURL),
            "--server",
            SERVICES,
            "--pcap",
            "run.pcapng",
            "--out",
            "kept")
        .succeeds();

    ResultFiles results = new ResultFiles(folder.resolve("kept"));
    List<CSVRecord> flows = results.rows("flows");
    assertThat(flows)
        .extracting(
            row -> row.get("protocol") + " " + row.get("remote") + ":" + row.get("remote_port"))
        .containsSubsequence("icmp server:0", "tcp server:8000", "tcp server:8443");
    long captured =
        lab.shell("tshark -r run.pcapng -T fields -e frame.len")
            .lines()
            .mapToLong(Long::parseLong)
            .sum();
    assertThat(ResultFiles.sum(flows, "bytes_up") + ResultFiles.sum(flows, "bytes_down"))
        .isEqualTo(captured);
    JsonNode figures = results.summary().at("/variants/0");
    assertThat(figures.at("/bytes/cellular").asLong()).isBetween(900_000L, captured);
    assertThat(figures.at("/programs/energy_j").asDouble())
        .isGreaterThan(10)
        .isCloseTo(figures.at("/energy_j/total").asDouble(), within(1e-6));
    assertThat(results.folder().resolve("output/server.log")).content().contains("POST /");
    assertThat(results.folder().resolve("report.html"))
        .content(UTF_8)
        .contains("Mean program time");
  }

  @Test
  void iperfStaysBelowTheLinksRateByTcpAndUdpWithCubic() throws IOException {
    Lab.assumeInstalled("iperf3");
    Job job =
        shell(
                "iperf3 -c server -t 1 -R -J >tcp.json; sleep 0.5; iperf3 -c server -t 1 -u -b 1M -J >udp.json",
                "--link",
                "wlan",
                "--server",
                "iperf3 -s")
            .succeeds();

    JsonNode tcp = new ObjectMapper().readTree(folder.resolve("tcp.json").toFile());
    assertThat(tcp.at("/end/sum_received/bytes").asLong()).as(job.err()).isPositive();
    assertThat(tcp.at("/end/sum_received/bits_per_second").asDouble()).isLessThan(3.1e6);
    assertThat(tcp.at("/end/sender_tcp_congestion").asText()).isEqualTo("cubic");
    assertThat(
            new ObjectMapper()
                .readTree(folder.resolve("udp.json").toFile())
                .at("/end/sum/packets")
                .asLong())
        .isPositive();
  }

  @Test
  void udpMeetsTheConfiguredLossAndFlowsCountIt() throws IOException {
    Job job =
        shell(
                "sleep 1; " + PYTHON + " echoes.py server 2000 100",
                "--set",
                "links.cellular.loss=10%",
                "--set",
                "energy=linear",
                "--server",
                SERVICES,
                "--out",
                "lossy")
            .succeeds();

    long answered = Long.parseLong(job.out().strip());
    List<CSVRecord> flows = new ResultFiles(folder.resolve("lossy")).rows("flows");
    assertThat(answered).isBetween(1_520L, 1_720L);
    assertThat(ResultFiles.sum(flows, "drops_up") + ResultFiles.sum(flows, "drops_down"))
        .isEqualTo(2_000 - answered);
  }

  @Test
  void http3ClientDownloadsOverWifi() throws IOException {
    Lab.assumeInstalled("gtlsclient", "gtlsserver");
    shell(
            "mkdir h3; gtlsclient -q --exit-on-all-streams-close --download h3 server 443 https://server/file; cmp h3/file file",
            "--link",
            "wifi-n",
            "--server",
            "gtlsserver -q 0.0.0.0 443 key.pem cert.pem")
        .succeeds();
  }

  @Test
  void chromiumLoadsAPageInItsOwnSandbox() throws IOException {
    Lab.assumeInstalled("chromium");
    Job job =
        shell(
            "sleep 1; chromium --headless --disable-gpu --dump-dom http://server:8000/page.html",
            "--server",
            SERVICES);

    assertThat(job.succeeds().out()).contains("made 42");
  }

  @Test
  void forwardAndInternetReachWhatTheHostReachesAndNothingDoesWithoutThem() throws IOException {
    List<String> outside = new ArrayList<>(lab.addHost(1));
    outside.addAll(List.of(PYTHON, "services.py", "10.1.0.2"));
    lab.shell(
        """
        echo nameserver 127.0.0.53 >/run/resolv.conf
        if [ -e /etc/resolv.conf ]; then mount --bind /run/resolv.conf /etc/resolv.conf
        elif [[ $(readlink -m /etc/resolv.conf) == /run/* ]]; then install -D /run/resolv.conf "$(readlink -m /etc/resolv.conf)"; fi
        echo 0 100000 >/proc/sys/net/ipv4/ping_group_range
        """);
    List<Job> services =
        List.of(
            lab.start(outside),
            lab.start(List.of(PYTHON, "services.py", "127.0.0.1")),
            lab.start(List.of(PYTHON, "services.py", "127.0.0.53", "dns")));
    for (Job service : services) {
      service.says("serving");
    }
    String script =
        """
        CURL --data-binary @file http://HOST:8000/ | cmp - file
        PYTHON echoes.py HOST 5 4000
        ping -c 1 HOST >/dev/null
        curl --silent HOST:8001 || echo $?
        """
            .replace("CURL", CURL)
            .replace("PYTHON", PYTHON);

    Job forwarded =
        shell(script.replace("HOST", "server"), "--forward", "8000", "--forward", "8001");
    assertThat(forwarded.succeeds().out()).isEqualTo("5\n7\n");
    assertThat(forwarded.err())
        .contains("nothing listens on port 8001")
        .doesNotContain("port 8000");
    Job open =
        shell(
            script.replace("HOST", "www.example.org") + "! ping -c 1 -W 1 10.1.0.3 >/dev/null",
            "--internet");
    assertThat(open.succeeds().out()).isEqualTo("5\n7\n");
    Job closed =
        shell(
            "for host in www.example.org 10.1.0.2 127.0.0.1; do curl --silent $host:8000 || echo $?; done");
    assertThat(closed.succeeds().out()).isEqualTo("6\n7\n7\n");
    services.forEach(Job::kill);
  }

  @Test
  void ctrlCReachesTheCommandAndNeitherItNorAKillLeavesAnything() throws IOException {
    String before = lab.shell("ip address; ip route; ls -A tmp");
    String script = "setsid sleep 1001 & trap 'exit 5' INT; echo started >&2; sleep 1002";

    Job interrupted = shell(script, "--server", "sleep 1003 & " + SERVICES);
    interrupted.says("started");
    interrupted.pressCtrlC();
    assertThat(interrupted.endsWith(5).err()).contains("hoardlab: valid:");
    assertThat(lab.processes()).noneMatch(line -> line.contains("sleep 100"));

    Job killed = shell(script, "--server", "sleep 1003 & " + SERVICES);
    killed.says("started");
    killed.kill();
    Job.await("all its processes to end", () -> lab.processes().isEmpty());
    assertThat(lab.shell("ip address; ip route; ls -A tmp")).isEqualTo(before);
  }

  @Test
  void eachFailureNamesItsRemedy() throws IOException {
    assertThat(lab.hoardlabAsUser("shell", "no-such-tool").endsWith(127).err())
        .contains("'no-such-tool' was not found");
    assertThat(shell("true", "--server", "no-such-tool").endsWith(1).err())
        .contains("server", "not found; install it");
    assertThat(
            shell("true", "--server", "sleep 60", "--set", "servers.server.startup=100ms")
                .endsWith(1)
                .err())
        .contains("did not listen", "servers.server.startup");
    assertThat(
            shell("true", "--server", SERVICES, "--forward", "8000", "--forward", "8443")
                .endsWith(1)
                .err())
        .contains("in use for forward");
    String dying =
        PYTHON
            + " -c 'import socket; s = socket.create_server((\"\", 80)); s.accept(); exit(\"crash\")'";
    assertThat(shell("curl --silent server || sleep 600", "--server", dying).endsWith(1).err())
        .contains("the server server died: it ended with status 1; it printed: crash");
    assertThat(shell("true", "--set", "links.congestion=nonesuch").endsWith(1).err())
        .contains("nonesuch", "cubic");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mount -t tmpfs tmpfs /dev/net                | modprobe tun
          echo 0 >/proc/sys/user/max_user_namespaces   | apparmor_restrict_unprivileged_userns
          export JAVA_TOOL_OPTIONS=-Dos.name=AIX       | proxy
          """)
  void shellAndDoctorNameWhatTheHostLacks(String change, String remedy) throws IOException {
    for (List<String> words : List.of(List.of("shell", "true"), List.of("doctor"))) {
      List<String> command =
          new ArrayList<>(
              List.of(
                  "unshare",
                  "--map-root-user",
                  "--mount",
                  "sh",
                  "-ec",
                  change + "; exec setpriv --bounding-set=-sys_admin \"$@\"",
                  "-"));
      command.addAll(lab.usersHoardlab(words.toArray()));
      Job job = lab.start(lab.asUser(command)).endsWith(words.size() == 1 ? 0 : 1);

      assertThat(job.out() + job.err()).containsPattern("(error:|programs no) .*" + remedy);
    }
  }
}
