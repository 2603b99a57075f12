package org.hoardlab.scenario;

import java.time.Duration;
import java.util.Map;

/**
 * The nodes of an emulated run.
 *
 * @param place node numbers from 1, by station, device group, device or directory; the rest spread
 * @param placeByName the same by the names of nodes
 * @param nodeTimeout how long a lost node is waited for
 */
public record Cluster(
    int nodes, Map<String, Integer> place, Map<String, String> placeByName, Duration nodeTimeout) {}
