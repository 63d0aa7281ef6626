package org.dioecy.config.internal.mechanisms;

/**
 * One value of a choice to which plugins may add.
 *
 * @param maker how it makes its part of the model
 * @param isAdded whether it comes from a plugin
 */
public record ChoiceOption<T>(String word, T maker, boolean isAdded) {
  static <T> ChoiceOption<T> of(String word, T maker) {
    return new ChoiceOption<>(word, maker, /* isAdded= */ false);
  }

  @Override
  public String toString() {
    return word;
  }
}
