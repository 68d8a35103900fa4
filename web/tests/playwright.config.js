import { defineConfig } from "@playwright/test";

/** Chromium draws its address bar's menus in a process of their own for each test, which costs more than starting the app. */
const UNSEEN = ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];

/** Our list replaces Playwright's, so these repeat those of its own that keep the browser steady and off the network. */
const UNSTEADY = [
  "AimEnabled",
  "AvoidCorsURLLoaderRestartOnRedirect",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsFirstBalancedModeAutoEnable",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
  "PreconnectToSearch",
  "ThirdPartyStoragePartitioning",
  "Translate",
];

export default defineConfig({
  testDir: ".",
  outputDir: "../../.cache/test-results",
  fullyParallel: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  reporter: "dot",
  use: {
    actionTimeout: 20_000,
    viewport: { width: 1366, height: 768 },
    launchOptions: {
      executablePath: process.env.CHROMIUM || undefined,
      args: [`--disable-features=${[...UNSEEN, ...UNSTEADY]}`],
    },
  },
});
