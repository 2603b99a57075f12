package org.hoardlab.prefetching;

import java.time.Instant;
import org.hoardlab.units.Bytes;

/** One request of one user. */
public record Visit(String url, Instant time, Bytes size) {}
