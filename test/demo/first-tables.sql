-- A database with the first tables. It is never changed: every release must open it whole.
CREATE TABLE "migrations" ("id" integer PRIMARY KEY AUTOINCREMENT NOT NULL, "timestamp" bigint NOT NULL, "name" varchar NOT NULL);
INSERT INTO migrations VALUES (1, 1797724800000, 'CreateTables1797724800000');
CREATE TABLE account (
  id integer PRIMARY KEY AUTOINCREMENT,
  username text NOT NULL,
  username_key text NOT NULL UNIQUE,
  password_hash text,
  email text NOT NULL,
  age integer NOT NULL,
  forename text,
  surname text,
  version integer NOT NULL
);
INSERT INTO account VALUES (123, 'tom.smith', 'tom.smith', NULL, 'tom.smith@example.com', 34, 'Tom', 'Smith', 1);
INSERT INTO account VALUES (124, 'Ada.Lovelace', 'ada.lovelace', 'scrypt$32768$8$3$kHXbUHyr8BisqRDR+zT7Ng==$L/5hfLS9v8POcAHQcbLe41R8sZ3mEX5TnRh3QRkLAt8=', 'ada@example.com', 36, NULL, NULL, 1);
CREATE TABLE profile (
  id integer PRIMARY KEY REFERENCES account (id) ON DELETE CASCADE,
  avatar text,
  about text,
  birthday text,
  website text,
  country text,
  languages text,
  interests text,
  hourly_rate text,
  contact text,
  call_after text,
  newsletter boolean NOT NULL DEFAULT false,
  jobs text,
  version integer NOT NULL
);
INSERT INTO profile VALUES (124, '69dd2a00-6da0-4988-9765-152ee7300fdb.png', 'Two
lines', '1990-06-15', 'https://example.com', 'at', '["fr","de"]', '["design"]', '1085.50', 'phone', '09:30', 1, '[{"company":"Acme","started":"2020-01-31","current":false}]', 2);
CREATE TABLE sign_in_attempt (id integer PRIMARY KEY AUTOINCREMENT, client text NOT NULL, target text NOT NULL, time bigint NOT NULL);
CREATE INDEX sign_in_attempt_client ON sign_in_attempt (client);
CREATE INDEX sign_in_attempt_time ON sign_in_attempt (time);
