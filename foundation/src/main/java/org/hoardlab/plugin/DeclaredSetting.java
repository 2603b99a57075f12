package org.hoardlab.plugin;

/** What the factories of {@link Setting} make. */
record DeclaredSetting<T>(
    String key, SettingType<T> type, Absence absence, String fallback, String meaning)
    implements Setting<T> {}
