package org.hoardlab.link;

/**
 * The nanoseconds for which what a link has accepted keeps it busy. A half-duplex link counts both
 * directions, and any other its downlink.
 *
 * @param broadcast the part of the total that went to broadcasts
 */
public record Airtime(long total, long broadcast) {}
