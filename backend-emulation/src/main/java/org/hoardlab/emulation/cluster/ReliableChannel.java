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
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Parcel;
import org.jspecify.annotations.Nullable;

/**
 * Delivers messages of any size to other couriers, once each and in order.
 *
 * <p>Akka drops a message that is too large or meets a broken connection, and says nothing. So the
 * messages for one peer form a stream of bytes, which goes in pieces that are each acknowledged.
 */
public final class ReliableChannel {
  /**
   * Takes messages on the courier's thread, and must not throw. The sender learns of delivery only
   * after it returns.
   */
  public interface Listener {
    void received(String from, Control message);
  }

  /** Well below Artery's frame of 256 KiB. */
  static final int PIECE = 100_000;

  private static final Duration RESEND = Duration.ofSeconds(1);

  private final ActorRef actor;
  private final String path;

  public ReliableChannel(Member member, String name, Listener listener) {
    path = pathOf(member.address(), name);
    actor =
        member
            .system()
            .actorOf(
                Props.create(Post.class, () -> new Post(member.address(), listener))
                    .withDispatcher("courier-dispatcher"),
                name);
  }

  public static String pathOf(String member, String name) {
    return member + "/user/" + name;
  }

  /** What other couriers know this one by. */
  public String path() {
    return path;
  }

  public void send(String to, Control.Builder message) {
    send(to, message, () -> {});
  }

  /** Sends, and runs the action when the peer has taken the message or is forgotten. */
  public void send(String to, Control.Builder message, Runnable settled) {
    actor.tell(new Letter(to, message.build(), settled, true), ActorRef.noSender());
  }

  /**
   * Sends together with the next message, or else within a second. A piece costs far more than its
   * bytes.
   */
  public void sendUnhurried(String to, Control.Builder message) {
    actor.tell(new Letter(to, message.build(), () -> {}, false), ActorRef.noSender());
  }

  /** Gives up on a peer that is gone. */
  public void forget(String peer) {
    actor.tell(new Forget(peer), ActorRef.noSender());
  }

  private record Letter(String to, Control message, Runnable settled, boolean urgent)
      implements NoSerializationVerificationNeeded {}

  private record Forget(String peer) implements NoSerializationVerificationNeeded {}

  private record Tick() implements NoSerializationVerificationNeeded {}

  /** An action that is due once the stream has been acknowledged up to an offset. */
  private record Due(long offset, Runnable action) {}

  private static final class Outbox {
    final long stream = new SecureRandom().nextLong();
    final Deque<Due> due = new ArrayDeque<>();
    final ActorSelection peer;
    ByteString unsent = ByteString.EMPTY;
    @Nullable Parcel underWay;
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

  private static final class Post extends AbstractActorWithTimers {
    private final String home;
    private final Listener listener;
    private final Map<String, Outbox> outboxes = new HashMap<>();
    private final Map<Long, Inbox> inboxes = new HashMap<>();
    private final Set<String> forgotten = new HashSet<>();

    Post(String home, Listener listener) {
      this.home = home;
      this.listener = listener;
    }

    @Override
    public void preStart() {
      getTimers().startTimerWithFixedDelay("resend", new Tick(), RESEND.dividedBy(2));
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder()
          .match(Letter.class, this::write)
          .match(Parcel.class, Parcel::getAcknowledges, this::acknowledged)
          .match(Parcel.class, this::read)
          .match(Forget.class, this::forget)
          .match(Tick.class, tick -> outboxes.values().forEach(this::catchUp))
          .build();
    }

    private void write(Letter letter) throws IOException {
      if (forgotten.contains(letter.to())) {
        letter.settled().run();
        return;
      }
      Outbox outbox =
          outboxes.computeIfAbsent(letter.to(), to -> new Outbox(getContext().actorSelection(to)));
      ByteString.Output bytes = ByteString.newOutput();
      letter.message().writeDelimitedTo(bytes);
      outbox.unsent = outbox.unsent.concat(bytes.toByteString());
      outbox.written += bytes.size();
      outbox.due.add(new Due(outbox.written, letter.settled()));
      if (letter.urgent()) {
        sendNext(outbox);
      }
    }

    private void sendNext(Outbox outbox) {
      if (outbox.underWay == null && !outbox.unsent.isEmpty()) {
        int size = Math.min(PIECE, outbox.unsent.size());
        outbox.underWay =
            Parcel.newBuilder()
                .setStream(outbox.stream)
                .setSerial(outbox.serial++)
                .setData(outbox.unsent.substring(0, size))
                .build();
        outbox.unsent = outbox.unsent.substring(size);
        transmit(outbox, outbox.underWay);
      }
    }

    private void catchUp(Outbox outbox) {
      sendNext(outbox);
      if (outbox.underWay != null && System.nanoTime() - outbox.sentAt > RESEND.toNanos()) {
        transmit(outbox, outbox.underWay);
      }
    }

    private void transmit(Outbox outbox, Parcel parcel) {
      outbox.sentAt = System.nanoTime();
      outbox.peer.tell(parcel, getSelf());
    }

    private void acknowledged(Parcel receipt) {
      Outbox outbox = outboxes.get(senderPath());
      if (outbox == null
          || outbox.underWay == null
          || outbox.stream != receipt.getStream()
          || outbox.underWay.getSerial() != receipt.getSerial()) {
        return;
      }
      outbox.acknowledged += outbox.underWay.getData().size();
      outbox.underWay = null;
      sendNext(outbox);
      while (!outbox.due.isEmpty() && outbox.due.element().offset() <= outbox.acknowledged) {
        outbox.due.remove().action().run();
      }
    }

    private void read(Parcel parcel) throws IOException {
      Inbox inbox = inboxes.computeIfAbsent(parcel.getStream(), unused -> new Inbox());
      if (parcel.getSerial() == inbox.serial) {
        inbox.serial++;
        inbox.unread = inbox.unread.concat(parcel.getData());
        handOver(inbox, senderPath());
      }
      // A piece from further on is for an earlier courier at this address.
      if (parcel.getSerial() < inbox.serial) {
        getSender().tell(parcel.toBuilder().clearData().setAcknowledges(true).build(), getSelf());
      }
    }

    private void handOver(Inbox inbox, String from) throws IOException {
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

    /** A length ends with the first byte whose top bit is clear. */
    private static boolean holdsLength(ByteString bytes) {
      return IntStream.range(0, bytes.size()).anyMatch(i -> bytes.byteAt(i) >= 0);
    }

    private void forget(Forget forget) {
      forgotten.add(forget.peer());
      Outbox outbox = outboxes.remove(forget.peer());
      if (outbox != null) {
        outbox.due.forEach(due -> due.action().run());
      }
    }

    private String senderPath() {
      ActorPath path = getSender().path();
      return pathOf(
          path.address().hasGlobalScope() ? path.address().toString() : home, path.name());
    }
  }
}
