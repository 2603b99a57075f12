package org.hoardlab.testing;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what users' code may rely on in a library, and checks a later version against that list.
 * The list has each type's name, followed by its signatures on indented lines.
 */
public final class PublicApi {
  private static final Pattern OWN_TYPE = Pattern.compile("org\\.hoardlab\\.[\\w.$]*\\w");
  private static final String INDENT = "  ";
  private static final String EXTENSIBLE = "can be extended";
  private static final String ABSTRACT = "leaves abstract ";

  private PublicApi() {}

  /**
   * Prints the list of the named classes, or of all classes in the named jars. The release must be
   * on the class path.
   */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    List<String> names = new ArrayList<>();
    for (String arg : args) {
      names.addAll(arg.endsWith(".jar") ? classesIn(arg) : List.of(arg));
    }
    list(names, PublicApi.class.getClassLoader()).forEach(System.out::println);
  }

  private static List<String> classesIn(String file) throws IOException {
    try (JarFile jar = new JarFile(file)) {
      return jar.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
          .toList();
    }
  }

  /** Lists those of the types that are public, and the types of other modules that they expose. */
  static List<String> list(Collection<String> names, ClassLoader loader)
      throws ClassNotFoundException {
    Map<String, Set<String>> types = new TreeMap<>();
    for (Queue<String> open = new ArrayDeque<>(names); !open.isEmpty(); ) {
      Class<?> type = Class.forName(open.remove(), false, loader);
      if (isVisible(type) && !types.containsKey(type.getName())) {
        Set<String> signatures = signatures(type);
        types.put(type.getName(), signatures);
        OWN_TYPE
            .matcher(String.join(" ", signatures))
            .results()
            .map(MatchResult::group)
            .forEach(open::add);
      }
    }
    List<String> lines = new ArrayList<>();
    types.forEach(
        (name, signatures) -> {
          lines.add(name);
          signatures.forEach(signature -> lines.add(INDENT + signature));
        });
    return lines;
  }

  /** Tells of each change since the list was made that can break a user's code. */
  public static List<String> breaks(List<String> list, ClassLoader loader) {
    List<String> breaks = new ArrayList<>();
    for (int line = 0; line < list.size(); ) {
      String name = list.get(line++);
      Set<String> before = new TreeSet<>();
      while (line < list.size() && list.get(line).startsWith(INDENT)) {
        before.add(list.get(line++).strip());
      }
      changes(name, before, loader).forEach(change -> breaks.add(name + " " + change));
    }
    return breaks;
  }

  private static Stream<String> changes(String name, Set<String> before, ClassLoader loader) {
    Class<?> type;
    try {
      type = Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      return Stream.of("is gone");
    }
    if (!isVisible(type)) {
      return Stream.of("is not public");
    }
    Set<String> now = signatures(type);
    return Stream.concat(
        before.stream()
            .filter(signature -> !now.contains(signature) && !signature.startsWith(ABSTRACT))
            .map(signature -> "has lost: " + signature),
        now.stream()
            .filter(signature -> signature.startsWith(ABSTRACT) && !before.contains(signature))
            .filter(unused -> before.contains(EXTENSIBLE))
            .map(signature -> "newly " + signature));
  }

  private static Set<String> signatures(Class<?> type) {
    Set<String> signatures = new TreeSet<>();
    signatures.add("is " + kind(type) + variables(type.getTypeParameters()));
    boolean extensible = isExtensible(type);
    if (extensible) {
      signatures.add(EXTENSIBLE);
    }
    for (Class<?> ancestor : ancestry(type).toList()) {
      Stream.concat(
              Stream.ofNullable(ancestor.getGenericSuperclass()),
              Stream.of(ancestor.getGenericInterfaces()))
          .filter(parent -> isVisible(raw(parent)) && !parent.equals(Object.class))
          .forEach(parent -> signatures.add("extends " + parent.getTypeName()));
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        boolean callable = !Modifier.isAbstract(type.getModifiers());
        signatures.add(
            modifiers(constructor) + (callable ? "new" : "super") + parameters(constructor));
      }
    }
    ancestry(type)
        .flatMap(ancestor -> Stream.of(ancestor.getDeclaredFields()))
        .filter(PublicApi::isVisible)
        .forEach(field -> signatures.add(signature(field)));
    methods(type)
        .forEach(
            method -> {
              String name = method.getName() + parameters(method);
              if (extensible && Modifier.isAbstract(method.getModifiers())) {
                signatures.add(ABSTRACT + name);
              }
              boolean fixed = extensible && Modifier.isFinal(method.getModifiers());
              signatures.add(
                  modifiers(method)
                      + (fixed ? "final " : "")
                      + method.getGenericReturnType().getTypeName()
                      + " "
                      + name);
            });
    return signatures;
  }

  /** Declared or inherited. Of the JDK's methods, only those that an implementation must supply. */
  private static Stream<Method> methods(Class<?> type) {
    Stream<Method> protectedOnes =
        ancestry(type)
            .flatMap(ancestor -> Stream.of(ancestor.getDeclaredMethods()))
            .filter(method -> Modifier.isProtected(method.getModifiers()));
    return Stream.concat(Stream.of(type.getMethods()), protectedOnes)
        .filter(method -> !method.isSynthetic() && !overridesObject(method))
        .filter(
            method ->
                isOwn(method.getDeclaringClass()) || Modifier.isAbstract(method.getModifiers()));
  }

  private static boolean overridesObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            other ->
                other.getName().equals(method.getName())
                    && List.of(other.getParameterTypes())
                        .equals(List.of(method.getParameterTypes())));
  }

  private static Stream<Class<?>> ancestry(Class<?> type) {
    Stream<Class<?>> parents =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()));
    return Stream.concat(
        Stream.of(type), parents.filter(PublicApi::isOwn).flatMap(PublicApi::ancestry));
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static String kind(Class<?> type) {
    boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    return type.isInterface() ? "an interface" : inner ? "an inner class" : "a class";
  }

  private static String signature(Field field) {
    return modifiers(field)
        + (Modifier.isFinal(field.getModifiers()) ? "final " : "")
        + field.getGenericType().getTypeName()
        + " "
        + field.getName();
  }

  private static String modifiers(Member member) {
    int shown = member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC);
    return Modifier.toString(shown) + " ";
  }

  private static String parameters(Executable executable) {
    String thrown = names(executable.getGenericExceptionTypes());
    return variables(executable.getTypeParameters())
        + "("
        + names(executable.getGenericParameterTypes())
        + (executable.isVarArgs() ? "...)" : ")")
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String variables(TypeVariable<?>[] variables) {
    return Stream.of(variables)
        .map(variable -> "<" + variable.getName() + " extends " + names(variable.getBounds()) + ">")
        .collect(Collectors.joining());
  }

  private static String names(Type[] types) {
    return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(PublicApi::isVisible));
  }

  private static boolean isOwn(Class<?> type) {
    return OWN_TYPE.matcher(type.getName()).matches();
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
