// replace: deprecated
// to: jdk
// expect: gone

public class App {
  static class Part {
    @Override
    public String toString() {
      return "part";
    }
  }

  public static void main(String[] args) throws Exception {
    System.out.println(Part.class.newInstance());
  }
}
