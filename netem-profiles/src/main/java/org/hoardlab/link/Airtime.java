package org.hoardlab.link;

/**
 * The transmission time of all that a link has accepted, in nanoseconds. A half-duplex link counts
 * both directions, and a full-duplex link only its downlink.
 *
 * @param broadcast the part of the total that went to broadcasts
 */
public record Airtime(long total, long broadcast) {}
