package org.hoardlab.emulation.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.hoardlab.protocol.control.Control;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class CredentialsTest {
  @TempDir Path folder;
  private final Credentials ours = Credentials.generate();

  @Test
  void onlyAMemberWithTheCredentialsJoinsOrIsHeard() throws Exception {
    BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    Set<String> joined = ConcurrentHashMap.newKeySet();
    try (Member host = member(Optional.of(ours));
        Member without = member(Optional.empty());
        Member withOthers = member(Optional.of(Credentials.generate()));
        Member friend = member(Optional.of(Credentials.read(saved())))) {
      ReliableChannel listener =
          new ReliableChannel(
              host, "listener", (from, message) -> heard.add(Member.addressOf(from)));
      CountDownLatch friendJoined = new CountDownLatch(1);
      host.watch(
          (address, change) -> {
            joined.add(address);
            if (address.equals(friend.address())) {
              friendJoined.countDown();
            }
          });
      for (Member member : List.of(host, without, withOthers, friend)) {
        member.join(host.address());
        new ReliableChannel(member, "sender", (from, message) -> {})
            .send(listener.path(), Control.newBuilder().setShutdown(""));
      }

      friendJoined.await();
      assertThat(List.of(heard.take(), heard.take()))
          .containsExactlyInAnyOrder(host.address(), friend.address());
      assertThat(heard.poll(2, TimeUnit.SECONDS)).isNull();
      assertThat(joined).containsExactlyInAnyOrder(host.address(), friend.address());
    }
  }

  @Test
  void clientThatTrustsTheCertificateButLacksItsKeyIsDropped() throws Exception {
    String text = Files.readString(saved());
    byte[] certificate = text.substring(text.indexOf("-----BEGIN")).getBytes(UTF_8);
    KeyStore trusted = KeyStore.getInstance("JKS");
    trusted.load(null, null);
    trusted.setCertificateEntry(
        "host",
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(certificate)));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext keyless = SSLContext.getInstance("TLS");
    keyless.init(null, trust.getTrustManagers(), null);

    try (Member host = member(Optional.of(ours))) {
      assertThat(staysConnected(keyless, host, Duration.ofMinutes(1))).isFalse();
      assertThat(staysConnected(ours.context(), host, Duration.ofSeconds(1))).isTrue();
    }
  }

  @Test
  void fileThatWindowsSavedIsRead() throws IOException {
    String text = Files.readString(saved());
    Path copy =
        Files.writeString(
            folder.resolve("copy.pem"), text.replace("\n", "\r\n"), StandardCharsets.UTF_16);

    assertThat(Credentials.read(copy).context().getProtocol()).isEqualTo("TLSv1.3");
  }

  @Test
  void fileThatIsCutShortOrOfAnotherKindIsRefused() throws IOException {
    Path cut =
        Files.writeString(folder.resolve("cut.pem"), Files.readString(saved()).substring(0, 500));
    Path other = Files.writeString(folder.resolve("other.pem"), "format: 1\n");

    assertThatThrownBy(() -> Credentials.read(cut)).hasMessageContaining("cut short");
    assertThatThrownBy(() -> Credentials.read(other))
        .hasMessageContaining("'hoardlab credentials' makes");
  }

  @Test
  void fileIsPrivateAndNeverOverwritten() throws IOException {
    Path file = saved();

    assertThatThrownBy(() -> ours.write(file)).hasMessageContaining("exists already");
    assumeTrue(file.getFileSystem().supportedFileAttributeViews().contains("posix"));
    assertThat(Files.getPosixFilePermissions(file))
        .allMatch(permission -> permission.name().startsWith("OWNER"));
  }

  private static boolean staysConnected(SSLContext client, Member host, Duration time) {
    try (Socket socket = client.getSocketFactory().createSocket()) {
      socket.connect(host.socketAddress());
      socket.setSoTimeout((int) time.toMillis());
      return socket.getInputStream().read() >= 0;
    } catch (IOException e) {
      return e instanceof SocketTimeoutException;
    }
  }

  private Path saved() throws IOException {
    Path file = folder.resolve("lab.pem");
    ours.write(file);
    return file;
  }

  private static Member member(Optional<Credentials> credentials) {
    return new Member(
        new Member.Settings(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), credentials, false));
  }
}
