package org.dioecy.config.key;

import java.util.Map;

/** A point's values as one named table sees them. */
record TableValues(Values all, String section, String name) implements Values {
  @Override
  public Map<Key<?>, Object> given() {
    return all.given();
  }

  @Override
  public Key<?> key(String keyName) {
    return own(all.key(keyName));
  }

  @Override
  public <T> Key<T> own(Key<T> key) {
    return key.isPattern() && key.section().equals(section) ? key.named(name) : key;
  }
}
