package org.hoardlab.scenario;

import java.util.Map;

/**
 * One run of one scenario.
 *
 * @param sweep each swept key's value as the user wrote it, in the order of the keys
 * @param repeat counted from 0; trials of one repeat have the same seed
 */
public record Trial(String variant, Map<String, String> sweep, int repeat, Scenario scenario) {}
