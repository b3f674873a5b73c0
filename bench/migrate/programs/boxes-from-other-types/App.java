// replace: deprecated
// to: jdk
// expect: gone

public class App {

  public static void main(String[] args) throws Exception {
    char letter = 'a';
    System.out.println(
        new Integer(letter)
            + " "
            + new Long(3)
            + " "
            + new Double(2)
            + " "
            + new Float(1.5)
            + " "
            + new Character(letter)
            + " "
            + new Boolean("TRUE"));
  }
}
