package org.dioecy.app;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.UndeclaredThrowableException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Map;
import java.util.Objects;

/** Finds what really went wrong inside an exception, and puts it into words. */
final class RootCauses {
  /** These exceptions hold only a path: the reason is their type. */
  private static final Map<Class<? extends IOException>, String> FILE_REASONS =
      Map.of(
          AccessDeniedException.class, "permission denied",
          NoSuchFileException.class, "no such file or folder",
          FileAlreadyExistsException.class, "a file of that name is in the way",
          NotDirectoryException.class, "not a folder",
          DirectoryNotEmptyException.class, "a folder of that name is in the way");

  private RootCauses() {}

  /** Returns the first exception of the chain that does more than carry another. */
  static Throwable unwrap(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause == null) {
      return failure;
    }
    boolean onlyCarries =
        failure instanceof InvocationTargetException
            || failure instanceof ExceptionInInitializerError
            || failure instanceof UndeclaredThrowableException
            || failure instanceof UncheckedIOException
            || cause.toString().equals(failure.getMessage());
    return onlyCarries ? unwrap(cause) : failure;
  }

  /** Describes a failure, with whatever its causes add. */
  static String describe(Throwable failure) {
    Throwable real = unwrap(failure);
    String words = wordsOf(real);
    Throwable cause = real.getCause();
    if (cause == null) {
      return words;
    }
    boolean addsNothing = cause.getCause() == null && isNamed(words, cause);
    return addsNothing ? words : words + "; the cause: " + describe(cause);
  }

  private static boolean isNamed(String words, Throwable cause) {
    String message = cause.getMessage();
    return message != null && words.contains(message);
  }

  private static String wordsOf(Throwable failure) {
    String message = Objects.toString(failure.getMessage(), "");
    if (failure instanceof FileSystemException file && file.getReason() == null) {
      Class<?> type = failure.getClass();
      return message + ": " + FILE_REASONS.getOrDefault(type, type.getSimpleName());
    }
    boolean lacksAClass =
        failure instanceof NoClassDefFoundError || failure instanceof ClassNotFoundException;
    if (lacksAClass && message.matches("\\S+")) {
      return "the class %s is neither in Java %d nor in Dioecy's jar"
          .formatted(message.replace('/', '.'), Runtime.version().feature());
    }
    // The message of a linkage error is often a bare name, which means nothing without the type.
    return message.isBlank() || failure instanceof LinkageError ? failure.toString() : message;
  }
}
