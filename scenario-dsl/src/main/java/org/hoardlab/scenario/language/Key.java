package org.hoardlab.scenario.language;

import java.util.Optional;

/**
 * One key of a {@link Section}.
 *
 * @param fallback what is read when the key is absent
 * @param whenAbsent for the reference: the default, or what leaving the key out means
 */
record Key<T>(
    String name,
    Type<T> type,
    boolean required,
    Optional<YamlNode> fallback,
    String whenAbsent,
    String description) {}
