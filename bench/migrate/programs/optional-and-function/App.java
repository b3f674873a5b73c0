// replace: com.google.common
// to: jdk
// expect: gone
import com.google.common.base.Optional;
import com.google.common.base.Predicate;

public class App {

  public static void main(String[] args) throws Exception {
    Optional<String> name = Optional.fromNullable(System.getProperty("none"));
    Predicate<String> isLong =
        new Predicate<String>() {
          @Override
          public boolean apply(String text) {
            return text.length() > 3;
          }
        };
    System.out.println(name.isPresent() + " " + isLong.apply(name.or("nobody")));
  }
}
