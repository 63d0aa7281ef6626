package org.dioecy.app.api;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists all that code in another package can rely on in a class. */
final class Signatures {
  private static final int RELEVANT_MODIFIERS =
      Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private final Class<?> type;
  private final List<Signature> found = new ArrayList<>();

  private Signatures(Class<?> type) {
    this.type = type;
  }

  static List<Signature> of(Collection<Class<?>> types) {
    return types.stream()
        .filter(Signatures::isVisible)
        .flatMap(type -> new Signatures(type).list().stream())
        .distinct()
        .sorted(Comparator.comparing(Signature::line))
        .toList();
  }

  private List<Signature> list() {
    addType();
    addSupertypesOf(type);
    Stream.of(type.getDeclaredConstructors())
        .filter(Signatures::isVisible)
        .forEach(constructor -> addCallable(constructor, "new", modifiers(constructor)));
    fields().forEach(this::addField);
    methods().stream().filter(this::isPromised).forEach(this::addMethod);
    return found;
  }

  private void addType() {
    List<String> modifiers = modifiers(type.getModifiers());
    if (type.isEnum()) {
      // These tell only whether a constant has a body.
      modifiers.removeAll(List.of("final", "abstract"));
    } else if (type.isSealed()) {
      modifiers.add("sealed");
      Stream.of(type.getPermittedSubclasses())
          .filter(Signatures::isVisible)
          .forEach(permitted -> add("permits " + permitted.getName(), List.of()));
    } else if (isExtendable()) {
      modifiers.add("extendable");
    }
    add((kind() + " " + typeParameters(type.getTypeParameters())).strip(), modifiers);
  }

  private String kind() {
    if (type.isRecord()) {
      return Stream.of(type.getRecordComponents())
          .map(component -> component.getGenericType().getTypeName() + " " + component.getName())
          .collect(joining(", ", "record(", ")"));
    }
    if (type.isEnum()) {
      return "enum";
    }
    return type.isInterface() ? "interface" : "class";
  }

  private boolean isExtendable() {
    boolean isOpen = !type.isSealed() && !Modifier.isFinal(type.getModifiers());
    boolean canBeBuilt =
        type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible);
    return isOpen && canBeBuilt;
  }

  private void addSupertypesOf(Class<?> subtype) {
    List<Type> parents =
        Stream.concat(
                Stream.ofNullable(subtype.getGenericSuperclass()),
                Stream.of(subtype.getGenericInterfaces()))
            .toList();
    for (Type parent : parents) {
      Class<?> raw =
          (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
      if (raw != Object.class && isVisible(raw)) {
        add("is " + parent.getTypeName(), List.of());
      }
      if (!isJavas(raw)) {
        addSupertypesOf(raw);
      }
    }
  }

  private Stream<Field> fields() {
    Stream<Field> declared = lineage().stream().flatMap(c -> Stream.of(c.getDeclaredFields()));
    return Stream.concat(declared, Stream.of(type.getFields()))
        .filter(field -> isVisible(field) && !isJavas(field.getDeclaringClass()));
  }

  private void addField(Field field) {
    String kind = field.isEnumConstant() ? "constant" : field.getGenericType().getTypeName();
    add(field.getName() + ": " + kind, withNullness(modifiers(field), field.getAnnotatedType()));
  }

  /** Inherited methods count as the type's own, so that one may move up to a supertype. */
  private List<Method> methods() {
    var candidates = new ArrayList<Method>();
    lineage().forEach(owner -> candidates.addAll(List.of(owner.getDeclaredMethods())));
    Stream.of(type.getMethods())
        .filter(method -> method.getDeclaringClass().isInterface())
        .forEach(candidates::add);
    var methods = new ArrayList<Method>();
    var seen = new HashSet<String>();
    var bridged = new HashSet<String>();
    for (Method method : candidates) {
      String erased = method.getName() + List.of(method.getParameterTypes());
      boolean isImplemented =
          isAbstract(method) && method.getDeclaringClass() != type && bridged.contains(erased);
      if (method.isSynthetic()) {
        bridged.add(erased);
      } else if (!isImplemented && seen.add(erased)) {
        methods.add(method);
      }
    }
    return methods;
  }

  /** What comes from Java's own classes differs between its versions, and is left out. */
  private boolean isPromised(Method method) {
    if (isAbstract(method) && isExtendable()) {
      return true;
    }
    String erased = method.getName() + List.of(method.getParameterTypes());
    boolean everyObjectHasIt =
        List.of("toString[]", "hashCode[]", "equals[class java.lang.Object]").contains(erased);
    return isVisible(method) && !everyObjectHasIt && !isJavas(method.getDeclaringClass());
  }

  private void addMethod(Method method) {
    List<String> modifiers = withNullness(modifiers(method), method.getAnnotatedReturnType());
    if (method.isDefault()) {
      modifiers.add("default");
    }
    addCallable(method, method.getName(), modifiers);
  }

  private void addCallable(Executable callable, String name, List<String> modifiers) {
    String parameters = names(callable.getGenericParameterTypes(), ", ");
    if (callable.isVarArgs()) {
      parameters = parameters.replaceFirst("\\[]$", "...");
    }
    String call = name + typeParameters(callable.getTypeParameters()) + "(" + parameters + ")";
    String result =
        callable instanceof Method method ? ": " + method.getGenericReturnType().getTypeName() : "";
    String checked =
        Stream.of(callable.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .filter(thrown -> !Error.class.isAssignableFrom(thrown))
            .map(Class::getName)
            .sorted()
            .collect(joining(", "));
    add(call + result + (checked.isEmpty() ? "" : " throws " + checked), modifiers);
    AnnotatedType[] arguments = callable.getAnnotatedParameterTypes();
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].isAnnotationPresent(Nullable.class)) {
        add(call + " takes null as argument " + (i + 1), List.of());
      }
    }
  }

  private void add(String declaration, List<String> modifiers) {
    found.add(new Signature(shorten(type.getName()), shorten(declaration), modifiers));
  }

  private List<Class<?>> lineage() {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass).toList();
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    if (variables.length == 0) {
      return "";
    }
    return Stream.of(variables)
        .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
        .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static String shorten(String text) {
    return text.replaceAll("\\b(org\\.dioecy|java\\.lang|java\\.util)\\.", "");
  }

  private static List<String> modifiers(Member member) {
    return modifiers(member.getModifiers());
  }

  private static List<String> modifiers(int bits) {
    var words = new ArrayList<>(List.of(Modifier.toString(bits & RELEVANT_MODIFIERS).split(" ")));
    words.remove("");
    return words;
  }

  private static List<String> withNullness(List<String> modifiers, AnnotatedType value) {
    if (value.isAnnotationPresent(Nullable.class)) {
      modifiers.add("nullable");
    }
    return modifiers;
  }

  private static boolean isJavas(Class<?> type) {
    return type.getName().startsWith("java.");
  }

  private static boolean isAbstract(Method method) {
    return Modifier.isAbstract(method.getModifiers());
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
