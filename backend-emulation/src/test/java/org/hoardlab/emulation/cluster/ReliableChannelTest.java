package org.hoardlab.emulation.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.hoardlab.protocol.control.Control;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(300)
class ReliableChannelTest {
  private static Member here;
  private static Member there;

  private final String name = UUID.randomUUID().toString();
  private final BlockingQueue<String> received = new LinkedBlockingQueue<>();
  private final ReliableChannel sender = new ReliableChannel(here, name, (from, message) -> {});
  private final String peer = ReliableChannel.pathOf(there.address(), name);

  @BeforeAll
  static void start() {
    here = new Member(Member.Settings.loopback(false));
    there = new Member(Member.Settings.loopback(false));
  }

  @AfterAll
  static void stop() {
    here.close();
    there.close();
  }

  @Test
  void messagesOfAnySizeComeWholeOnceAndInOrder() throws InterruptedException {
    listen();
    Random random = new Random(1);
    List<String> sent =
        new ArrayList<>(
            List.of("", "x".repeat(3_000_000), "y".repeat(ReliableChannel.CHUNK_SIZE - 7)));
    IntStream.range(0, 2_000).forEach(i -> sent.add(i + "z".repeat(random.nextInt(400))));
    sent.add("last");

    sent.forEach(text -> sender.send(peer, message(text)));

    for (String text : sent) {
      assertThat(received.take().equals(text)).isTrue();
    }
  }

  @Test
  void batchedMessageKeepsItsPlaceAndComesEvenIfNoneFollows() throws InterruptedException {
    listen();

    sender.sendBatched(peer, message("first"));
    sender.send(peer, message("second"));
    assertThat(List.of(received.take(), received.take())).containsExactly("first", "second");
    sender.sendBatched(peer, message("last"));
    assertThat(received.take()).isEqualTo("last");
  }

  @Test
  void lostChunkIsSentAgainAndOnlyThenCountsAsDelivered() throws InterruptedException {
    CountDownLatch done = new CountDownLatch(1);
    sender.send(peer, message("first"), done::countDown);
    sender.send(peer, message("second"));
    assertThat(done.await(1_500, TimeUnit.MILLISECONDS)).isFalse();

    listen();

    done.await();
    assertThat(List.of(received.take(), received.take())).containsExactly("first", "second");
  }

  @Test
  void chunkThatIsSentAgainWhileThePeerIsSlowCountsOnce() throws InterruptedException {
    CompletableFuture<Boolean> awake =
        new CompletableFuture<Boolean>().completeOnTimeout(true, 2_500, TimeUnit.MILLISECONDS);
    new ReliableChannel(
        there,
        name,
        (from, message) -> {
          awake.join();
          received.add(message.getShutdown());
        });

    sender.send(peer, message("first"), () -> sender.send(peer, message("second")));

    assertThat(List.of(received.take(), received.take())).containsExactly("first", "second");
  }

  @Test
  void forgettingAPeerEndsTheWaitForWhatItNeverTook() throws InterruptedException {
    CountDownLatch done = new CountDownLatch(2);

    sender.send(peer, message("before"), done::countDown);
    sender.forget(peer);
    sender.send(peer, message("after"), done::countDown);

    assertThat(done.await(1, TimeUnit.MINUTES)).isTrue();
  }

  private void listen() {
    new ReliableChannel(
        there,
        name,
        (from, message) ->
            received.add(from.equals(sender.path()) ? message.getShutdown() : "from " + from));
  }

  private static Control.Builder message(String text) {
    return Control.newBuilder().setShutdown(text);
  }
}
