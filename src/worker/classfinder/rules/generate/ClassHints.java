package classfinder.rules.generate;

import classfinder.expr.Types;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Values that mean something to one class, and that chance would not find.
 *
 * @param texts the short strings among the constants of its class file
 * @param numbers the small numbers among them
 * @param printed texts that it made itself, which its parsers are likely to accept
 */
public record ClassHints(List<String> texts, List<Long> numbers, List<String> printed) {
  public static final ClassHints NONE = new ClassHints(List.of(), List.of(), List.of());

  private static final int LONGEST_TEXT = 12;
  private static final int LARGEST_NUMBER = 100_000;

  static ClassHints of(Class<?> type, List<String> printed) {
    ClassHints hints = new ClassHints(new ArrayList<>(), new ArrayList<>(), printed);
    String file = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream in = Types.isOfJdk(type) ? null : type.getResourceAsStream(file)) {
      if (in != null) {
        hints.readConstants(new DataInputStream(in));
      }
      return hints;
    } catch (IOException e) {
      return hints;
    }
  }

  /** The tags are those of section 4.4 of the JVM's specification. */
  private void readConstants(DataInputStream in) throws IOException {
    in.skipNBytes(8);
    String[] spelled = new String[in.readUnsignedShort()];
    List<Integer> strings = new ArrayList<>();
    int entry = 1;
    while (entry < spelled.length) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> spelled[entry] = in.readUTF();
        case 3 -> numbers.add((long) in.readInt());
        case 5 -> numbers.add(in.readLong());
        case 8 -> strings.add(in.readUnsignedShort());
        case 7, 16, 19, 20 -> in.skipNBytes(2);
        default -> in.skipNBytes(tag == 6 ? 8 : tag == 15 ? 3 : 4);
      }
      entry += tag == 5 || tag == 6 ? 2 : 1;
    }
    numbers.removeIf(number -> number < -LARGEST_NUMBER || number > LARGEST_NUMBER);
    strings.stream()
        .map(index -> spelled[index])
        .filter(
            text -> text.length() <= LONGEST_TEXT && !text.startsWith("/") && !text.contains(".."))
        .forEach(texts::add);
  }
}
