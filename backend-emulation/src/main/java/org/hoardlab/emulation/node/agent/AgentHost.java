package org.hoardlab.emulation.node.agent;

import static java.util.Objects.requireNonNull;

import akka.actor.AbstractActor;
import akka.actor.ActorRef;
import akka.actor.ActorSystem;
import akka.actor.NoSerializationVerificationNeeded;
import akka.actor.Props;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.HdrHistogram.Histogram;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.backhaul.Signal;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;
import org.jspecify.annotations.Nullable;

/** Hosts one agent in an actor, so that the agent's code runs single-threaded. */
public final class AgentHost implements Clock {
  /**
   * What the hosts on a node share.
   *
   * @param lag records how late each task ran
   * @param rejoined whether the trial was under way before this node joined
   */
  public record Shared(
      ActorSystem system,
      NodeClock clock,
      Histogram lag,
      Consumer<Throwable> failures,
      boolean rejoined) {}

  private record Task(Runnable action) implements NoSerializationVerificationNeeded {}

  private final Shared shared;
  private final NodeClock clock;
  private final ActorRef actor;
  private volatile @Nullable Agent agent;
  private boolean started;
  private boolean finished;

  public AgentHost(Shared shared) {
    this.shared = shared;
    clock = shared.clock();
    actor = shared.system().actorOf(Props.create(Actor.class, Actor::new));
  }

  /** Sets the agent, which is started just before the first action that is posted to it. */
  public <A extends Agent> A host(A hosted) {
    agent = hosted;
    return hosted;
  }

  @Override
  public long now() {
    return clock.time().now();
  }

  @Override
  public Timer at(long time, Runnable action) {
    long due = Math.max(time, now());
    AtomicBoolean cancelled = new AtomicBoolean();
    Runnable unlessCancelled =
        () -> {
          if (!cancelled.get()) {
            action.run();
          }
        };
    if (time == AT_ONCE && clock.time().wallUntil(0) > 0) {
      post(unlessCancelled);
      return () -> cancelled.set(true);
    }
    Timer timer = clock.at(time, () -> post(due, unlessCancelled));
    return () -> {
      cancelled.set(true);
      timer.cancel();
    };
  }

  /** Runs the action on the agent's thread. Any thread may call this. */
  public void post(Runnable action) {
    post(now(), action);
  }

  public void deliver(String sender, Signal signal) {
    post(() -> requireNonNull(agent).receive(sender, signal));
  }

  /**
   * Keeps the clock from jumping until the returned action is run. Running that again does nothing.
   */
  public Runnable busy() {
    clock.begin();
    AtomicBoolean ended = new AtomicBoolean();
    return () -> {
      if (!ended.getAndSet(true)) {
        clock.end();
      }
    };
  }

  public CompletableFuture<Boolean> finish() {
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    tell(
        () -> {
          try {
            if (started) {
              requireNonNull(agent).finish();
            }
          } finally {
            finished = true;
            done.complete(true);
          }
        });
    return done;
  }

  public void stop() {
    shared.system().stop(actor);
  }

  private void post(long due, Runnable action) {
    tell(
        () -> {
          if (finished) {
            return;
          }
          shared.lag().recordValue(Math.max(0, now() - due));
          if (!started) {
            started = true;
            requireNonNull(agent).start();
            if (shared.rejoined()) {
              requireNonNull(agent).rejoin();
            }
          }
          action.run();
        });
  }

  private void tell(Runnable action) {
    clock.begin();
    Runnable guarded =
        () -> {
          try {
            action.run();
          } catch (RuntimeException | Error e) {
            shared.failures().accept(e);
          } finally {
            clock.end();
          }
        };
    actor.tell(new Task(guarded), ActorRef.noSender());
  }

  private static final class Actor extends AbstractActor {
    @Override
    public Receive createReceive() {
      return receiveBuilder().match(Task.class, task -> task.action().run()).build();
    }
  }
}
