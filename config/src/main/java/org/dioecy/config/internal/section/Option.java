package org.dioecy.config.internal.section;

/**
 * One value of a choice to which plugins may add.
 *
 * @param maker how it makes its part of the model
 * @param isAdded whether it comes from a plugin
 */
public record Option<T>(String word, T maker, boolean isAdded) {
  static <T> Option<T> of(String word, T maker) {
    return new Option<>(word, maker, /* isAdded= */ false);
  }

  @Override
  public String toString() {
    return word;
  }
}
