package classfinder.protocol;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A message or a part of one. Each getter throws {@link MalformedMessageException} unless the key
 * has that type.
 */
public final class JsonObject {
  private final Map<?, ?> members;

  private JsonObject(Map<?, ?> members) {
    this.members = members;
  }

  public static JsonObject parse(String text) {
    return new JsonObject(cast(Json.parse(text), Map.class, "the message"));
  }

  /** False also if the value is null. */
  public boolean has(String key) {
    return members.get(key) != null;
  }

  public String string(String key) {
    return get(key, String.class);
  }

  public boolean bool(String key) {
    return get(key, Boolean.class);
  }

  public int integer(String key) {
    BigInteger number = get(key, BigInteger.class);
    if (number.bitLength() >= Integer.SIZE) {
      throw new MalformedMessageException(key + " is too large");
    }
    return number.intValue();
  }

  /** The low 64 bits of a number, which may be unsigned. */
  public long bits(String key) {
    return get(key, BigInteger.class).longValue();
  }

  public JsonObject object(String key) {
    return new JsonObject(get(key, Map.class));
  }

  public List<String> strings(String key) {
    List<String> strings = new ArrayList<>();
    for (Object item : get(key, List.class)) {
      strings.add(cast(item, String.class, "an item of " + key));
    }
    return strings;
  }

  public List<JsonObject> objects(String key) {
    List<JsonObject> objects = new ArrayList<>();
    for (Object item : get(key, List.class)) {
      objects.add(new JsonObject(cast(item, Map.class, "an item of " + key)));
    }
    return objects;
  }

  private <T> T get(String key, Class<T> type) {
    return cast(members.get(key), type, key);
  }

  private static <T> T cast(Object value, Class<T> type, String what) {
    if (!type.isInstance(value)) {
      throw new MalformedMessageException(
          what + (value == null ? " is missing" : " is no " + type.getSimpleName()));
    }
    return type.cast(value);
  }
}
