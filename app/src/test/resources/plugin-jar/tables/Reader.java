package tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.ResourceBundle;
import java.util.ServiceLoader;
import java.util.function.IntSupplier;
import org.dioecy.config.key.Key;
import org.dioecy.config.key.Values;
import org.dioecy.config.mechanism.Mechanism;
import org.dioecy.config.mechanism.Setup;

/** Reads a prime from its own jar in each of the usual ways, and records their product, 630. */
public class Reader implements Mechanism {
  public static class Seven implements IntSupplier {
    @Override
    public int getAsInt() {
      return 7;
    }
  }

  public Reader() {
    product();
  }

  @Override
  public List<Key<?>> keys() {
    return List.of();
  }

  @Override
  public void addTo(Setup run, Values values) {
    product();
    run.total("product", population -> product());
  }

  private static int product() {
    try {
      URL dose = Reader.class.getResource("dose 100%.txt");
      return number(dose)
          * number(new URL(dose, "near.txt"))
          * number(Reader.class.getClassLoader().getResources("tables/near.txt").nextElement())
          * Integer.parseInt(ResourceBundle.getBundle("tables.words").getString("number"))
          * ServiceLoader.load(IntSupplier.class).findFirst().orElseThrow().getAsInt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int number(URL address) throws IOException {
    try (InputStream in = address.openStream()) {
      return Integer.parseInt(new String(in.readAllBytes(), StandardCharsets.UTF_8).strip());
    }
  }
}
