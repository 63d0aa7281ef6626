package org.dioecy.config.internal.mechanisms;

import org.dioecy.config.internal.ProcessChoice;

/**
 * One value of a choice to which plugins may add.
 *
 * @param maker how it makes its part of the model
 * @param isAdded whether it comes from a plugin
 */
public record ChoiceOption<T>(String word, T maker, boolean isAdded) implements ProcessChoice {
  static <T> ChoiceOption<T> of(String word, T maker) {
    return new ChoiceOption<>(word, maker, /* isAdded= */ false);
  }

  @Override
  public boolean feedsReservoir() {
    return maker instanceof Transmission.ReservoirProcess;
  }

  @Override
  public String toString() {
    return word;
  }
}
