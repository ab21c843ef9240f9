// Click Preview above a table, then type in it.
#include <LiquidCrystal.h>

LiquidCrystal lcd(12, 11, 5, 4, 3, 2);

byte drop[8] = {
  0b00100,
  0b00100,
  0b01010,
  0b01010,
  0b10001,
  0b10001,
  0b01110,
  0b00000,
};

byte thermometer[8] = { 0x04, 0x0A, 0x0A, 0x0E, 0x0E, 0x1F, 0x1F, 0x0E };

byte tank[5][8] = {
  { 0x0E, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F },
  { 0x0E, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F, 0x1F },
  { 0x0E, 0x11, 0x11, 0x11, 0x1F, 0x1F, 0x1F, 0x1F },
  { 0x0E, 0x11, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F },
  { 0x0E, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F },
};

const char *const menu[] = {
  "\1 Water now",
  "\2 Vent at 28\337C",
  "\3 Refill tank",
  "  Settings",
};

void setup() {
  lcd.begin(16, 2);
  lcd.createChar(1, drop);
  lcd.createChar(2, thermometer);
}

void loop() {
  int level = map(analogRead(A0), 0, 1024, 0, 5);
  int item = map(analogRead(A1), 0, 1024, 0, 3);
  lcd.createChar(3, tank[level]);
  lcd.clear();
  for (int row = 0; row < 2; row++) {
    lcd.setCursor(0, row);
    lcd.print(menu[item + row]);
  }
  delay(200);
}
