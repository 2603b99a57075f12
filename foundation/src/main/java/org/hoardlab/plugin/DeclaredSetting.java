package org.hoardlab.plugin;

/** The implementation behind the factory methods of {@link Setting}. */
record DeclaredSetting<T>(
    String key, SettingType<T> type, Absence absence, String fallback, String meaning)
    implements Setting<T> {}
