package org.hoardlab.emulation.cluster;

import akka.actor.AbstractActorWithTimers;
import akka.actor.ActorPath;
import akka.actor.ActorRef;
import akka.actor.ActorSelection;
import akka.actor.NoSerializationVerificationNeeded;
import akka.actor.Props;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hoardlab.protocol.control.Chunk;
import org.hoardlab.protocol.control.Control;
import org.jspecify.annotations.Nullable;

/**
 * One end of a channel that delivers messages of any size to its peers, exactly once and in order.
 *
 * <p>Akka silently drops a message that is too large or is sent over a broken connection. So the
 * messages for one peer form a stream of bytes, which is sent in individually acknowledged chunks.
 */
public final class ReliableChannel {
  /**
   * Takes messages on the channel's thread, and must not throw. The sender learns of delivery only
   * after the listener returns.
   */
  public interface Listener {
    void received(String from, Control message);
  }

  /** Well below Artery's maximum frame size of 256 KiB. */
  static final int CHUNK_SIZE = 100_000;

  private static final Duration RESEND = Duration.ofSeconds(1);

  private final ActorRef actor;
  private final String path;

  public ReliableChannel(Member member, String name, Listener listener) {
    path = pathOf(member.address(), name);
    actor =
        member
            .system()
            .actorOf(
                Props.create(ChannelActor.class, () -> new ChannelActor(member.address(), listener))
                    .withDispatcher("channel-dispatcher"),
                name);
  }

  public static String pathOf(String member, String name) {
    return member + "/user/" + name;
  }

  /** The actor path that peers send to. */
  public String path() {
    return path;
  }

  public void send(String to, Control.Builder message) {
    send(to, message, () -> {});
  }

  /**
   * Sends the message, and runs the action when the peer has acknowledged the message or is
   * forgotten.
   */
  public void send(String to, Control.Builder message, Runnable whenDone) {
    actor.tell(new Send(to, message.build(), whenDone, true), ActorRef.noSender());
  }

  /**
   * Queues the message to go with the next message, or else within a second. Batching saves chunks,
   * each of which costs a round trip.
   */
  public void sendBatched(String to, Control.Builder message) {
    actor.tell(new Send(to, message.build(), () -> {}, false), ActorRef.noSender());
  }

  /** Discards all pending and future messages to a peer that is gone. */
  public void forget(String peer) {
    actor.tell(new Forget(peer), ActorRef.noSender());
  }

  private record Send(String to, Control message, Runnable whenDone, boolean urgent)
      implements NoSerializationVerificationNeeded {}

  private record Forget(String peer) implements NoSerializationVerificationNeeded {}

  private record Tick() implements NoSerializationVerificationNeeded {}

  /** An action that is due once the stream has been acknowledged up to an offset. */
  private record DeliveryAction(long offset, Runnable action) {}

  private static final class Outbox {
    final long stream = new SecureRandom().nextLong();
    final Deque<DeliveryAction> actions = new ArrayDeque<>();
    final ActorSelection peer;
    ByteString unsent = ByteString.EMPTY;
    @Nullable Chunk inFlight;
    long sentAt;
    long serial;
    long acknowledged;
    long written;

    Outbox(ActorSelection peer) {
      this.peer = peer;
    }
  }

  private static final class Inbox {
    ByteString unread = ByteString.EMPTY;
    long serial;
  }

  private static final class ChannelActor extends AbstractActorWithTimers {
    private final String ownAddress;
    private final Listener listener;
    private final Map<String, Outbox> outboxes = new HashMap<>();
    private final Map<Long, Inbox> inboxes = new HashMap<>();
    private final Set<String> forgotten = new HashSet<>();

    ChannelActor(String ownAddress, Listener listener) {
      this.ownAddress = ownAddress;
      this.listener = listener;
    }

    @Override
    public void preStart() {
      getTimers().startTimerWithFixedDelay("resend", new Tick(), RESEND.dividedBy(2));
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder()
          .match(Send.class, this::write)
          .match(Chunk.class, Chunk::getAcknowledges, this::acknowledged)
          .match(Chunk.class, this::read)
          .match(Forget.class, this::forget)
          .match(Tick.class, tick -> outboxes.values().forEach(this::sendOrResend))
          .build();
    }

    private void write(Send send) throws IOException {
      if (forgotten.contains(send.to())) {
        send.whenDone().run();
        return;
      }
      Outbox outbox =
          outboxes.computeIfAbsent(send.to(), to -> new Outbox(getContext().actorSelection(to)));
      ByteString.Output bytes = ByteString.newOutput();
      send.message().writeDelimitedTo(bytes);
      outbox.unsent = outbox.unsent.concat(bytes.toByteString());
      outbox.written += bytes.size();
      outbox.actions.add(new DeliveryAction(outbox.written, send.whenDone()));
      if (send.urgent()) {
        sendNext(outbox);
      }
    }

    private void sendNext(Outbox outbox) {
      if (outbox.inFlight == null && !outbox.unsent.isEmpty()) {
        int size = Math.min(CHUNK_SIZE, outbox.unsent.size());
        outbox.inFlight =
            Chunk.newBuilder()
                .setStream(outbox.stream)
                .setSerial(outbox.serial++)
                .setData(outbox.unsent.substring(0, size))
                .build();
        outbox.unsent = outbox.unsent.substring(size);
        transmit(outbox, outbox.inFlight);
      }
    }

    private void sendOrResend(Outbox outbox) {
      sendNext(outbox);
      if (outbox.inFlight != null && System.nanoTime() - outbox.sentAt > RESEND.toNanos()) {
        transmit(outbox, outbox.inFlight);
      }
    }

    private void transmit(Outbox outbox, Chunk chunk) {
      outbox.sentAt = System.nanoTime();
      outbox.peer.tell(chunk, getSelf());
    }

    private void acknowledged(Chunk ack) {
      Outbox outbox = outboxes.get(senderPath());
      if (outbox == null
          || outbox.inFlight == null
          || outbox.stream != ack.getStream()
          || outbox.inFlight.getSerial() != ack.getSerial()) {
        return;
      }
      outbox.acknowledged += outbox.inFlight.getData().size();
      outbox.inFlight = null;
      sendNext(outbox);
      while (!outbox.actions.isEmpty()
          && outbox.actions.element().offset() <= outbox.acknowledged) {
        outbox.actions.remove().action().run();
      }
    }

    private void read(Chunk chunk) throws IOException {
      Inbox inbox = inboxes.computeIfAbsent(chunk.getStream(), unused -> new Inbox());
      if (chunk.getSerial() == inbox.serial) {
        inbox.serial++;
        inbox.unread = inbox.unread.concat(chunk.getData());
        deliverMessages(inbox, senderPath());
      }
      // A chunk with a higher serial was meant for an earlier process at this address, and
      // gets no acknowledgement.
      if (chunk.getSerial() < inbox.serial) {
        getSender().tell(chunk.toBuilder().clearData().setAcknowledges(true).build(), getSelf());
      }
    }

    private void deliverMessages(Inbox inbox, String from) throws IOException {
      while (holdsLength(inbox.unread)) {
        CodedInputStream in =
            inbox.unread.substring(0, Math.min(5, inbox.unread.size())).newCodedInput();
        int length = in.readRawVarint32();
        int start = in.getTotalBytesRead();
        if (inbox.unread.size() - start < length) {
          return;
        }
        Control message = Control.parseFrom(inbox.unread.substring(start, start + length));
        inbox.unread = inbox.unread.substring(start + length);
        listener.received(from, message);
      }
    }

    /**
     * Whether the bytes begin with a whole varint, which ends at the first byte whose top bit is
     * clear.
     */
    private static boolean holdsLength(ByteString bytes) {
      return IntStream.range(0, bytes.size()).anyMatch(i -> bytes.byteAt(i) >= 0);
    }

    private void forget(Forget forget) {
      forgotten.add(forget.peer());
      Outbox outbox = outboxes.remove(forget.peer());
      if (outbox != null) {
        outbox.actions.forEach(waiting -> waiting.action().run());
      }
    }

    private String senderPath() {
      ActorPath path = getSender().path();
      return pathOf(
          path.address().hasGlobalScope() ? path.address().toString() : ownAddress, path.name());
    }
  }
}
