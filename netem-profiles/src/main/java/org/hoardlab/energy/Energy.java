package org.hoardlab.energy;

/** Joules, by what the radio was doing. */
public record Energy(
    double send,
    double receive,
    double listen,
    double promotion,
    double tail,
    double scan,
    double join) {
  public static final Energy ZERO = new Energy(0, 0, 0, 0, 0);

  /** The energy of a radio that neither scans nor associates. */
  public Energy(double send, double receive, double listen, double promotion, double tail) {
    this(send, receive, listen, promotion, tail, 0, 0);
  }

  public double total() {
    return send + receive + listen + promotion + tail + scan + join;
  }

  public Energy plus(Energy other) {
    return new Energy(
        send + other.send,
        receive + other.receive,
        listen + other.listen,
        promotion + other.promotion,
        tail + other.tail,
        scan + other.scan,
        join + other.join);
  }
}
