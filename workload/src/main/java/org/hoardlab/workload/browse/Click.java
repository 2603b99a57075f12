package org.hoardlab.workload.browse;

import java.time.Duration;

/**
 * One request of a user.
 *
 * @param dwell the time from this click to the next
 * @param closesBrowser whether the session ends once this page has been read
 */
public record Click(String url, Duration dwell, boolean closesBrowser) {}
