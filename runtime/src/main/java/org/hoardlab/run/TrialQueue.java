package org.hoardlab.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/**
 * The trials that are still to run, by their numbers from 1. Any thread may take a trial, and must
 * then end it or give it back.
 */
public final class TrialQueue {
  /** How soon a stop is noticed, in milliseconds. */
  private static final long POLL = 50;

  private final Deque<Integer> waiting;
  private final BooleanSupplier stopping;
  private int underWay;

  TrialQueue(List<Integer> numbers, BooleanSupplier stopping) {
    waiting = new ArrayDeque<>(numbers);
    this.stopping = stopping;
  }

  /** Takes the next trial, if one is waiting. */
  public synchronized OptionalInt poll() {
    if (waiting.isEmpty() || stopping.getAsBoolean()) {
      return OptionalInt.empty();
    }
    underWay++;
    return OptionalInt.of(waiting.remove());
  }

  /** Like {@link #poll}, but blocks while a running trial might still be given back. */
  synchronized OptionalInt take() {
    while (waiting.isEmpty() && !isOver()) {
      pause();
    }
    return poll();
  }

  public synchronized void giveBack(int number) {
    waiting.addFirst(number);
    end();
  }

  public synchronized void end() {
    underWay--;
    notifyAll();
  }

  public synchronized int waiting() {
    return waiting.size();
  }

  public synchronized boolean isOver() {
    return stopping.getAsBoolean() || (waiting.isEmpty() && underWay == 0);
  }

  /** Waits a moment, or until a trial ends. */
  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  synchronized void pause() {
    try {
      wait(POLL);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
