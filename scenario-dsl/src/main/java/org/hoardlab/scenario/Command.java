package org.hoardlab.scenario;

import java.nio.file.Path;

/**
 * A user's command line.
 *
 * @param text as {@code sh -c} takes it
 * @param folder in which it starts
 */
public record Command(String text, Path folder) {}
