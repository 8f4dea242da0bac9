package view

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// browser is the one Chromium that all tests share. It starts when the first of them needs it.
var browser struct {
	once sync.Once
	ctx  context.Context
	stop func()
	err  error
}

func TestMain(m *testing.M) {
	code := m.Run()
	if browser.stop != nil {
		browser.stop()
	}
	os.Exit(code)
}

func startBrowser(path string) {
	options := []chromedp.ExecAllocatorOption{
		chromedp.ExecPath(path), chromedp.Headless, chromedp.DisableGPU, chromedp.NoFirstRun, chromedp.NoDefaultBrowserCheck,
		chromedp.WindowSize(1280, 900), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
	}
	for _, flag := range []string{
		"disable-background-networking", "disable-component-update", "disable-sync", "disable-quic",
		"disable-default-apps", "disable-extensions", "disable-dev-shm-usage",
	} {
		options = append(options, chromedp.Flag(flag, true))
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, cancel := chromedp.NewContext(allocator)
	browser.ctx, browser.stop = ctx, func() { cancel(); release() }
	browser.err = chromedp.Do(ctx)
}

// tab is a browser tab that fails its test when an action does.
type tab struct {
	testing.TB
	ctx context.Context
}

// sharedTab returns the browser's first tab. A new one for each test would take longer than the test.
func sharedTab(t testing.TB) tab {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal("chromium is not on PATH")
	} else if err != nil {
		t.Skip("chromium is not on PATH")
	}
	if browser.once.Do(func() { startBrowser(path) }); browser.err != nil {
		t.Fatal(browser.err)
	}
	ctx, cancel := context.WithTimeout(browser.ctx, 9*time.Minute)
	t.Cleanup(cancel)
	page := tab{t, ctx}
	page.do(chromedp.EmulateViewport(wide, 900))
	return page
}

// The widths of a window.
const (
	wide   = 1280
	narrow = 390
)

// save writes a page to a file, and returns its address.
func save(t testing.TB, page string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		t.Fatal(err)
	}
	return "file://" + filepath.ToSlash(path)
}

// visitAt opens a page at a fragment of its address, in a window of that width.
func visitAt(t testing.TB, page, fragment string, width int64) tab {
	t.Helper()
	window := sharedTab(t)
	window.do(chromedp.EmulateViewport(width, 700), chromedp.Navigate(save(t, page)+fragment))
	window.settle(3)
	return window
}

// visit opens the page of an edition in a new tab.
func visit(t testing.TB, path string) tab {
	t.Helper()
	page := sharedTab(t)
	page.do(chromedp.Navigate(save(t, render(t, path))))
	return page
}

func (t tab) do(actions ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	if err := chromedp.Do(t.ctx, actions...); err != nil {
		t.Fatal(err)
	}
}

// eval returns the value of an expression as a string, once it is settled.
func (t tab) eval(expression string) string {
	t.Helper()
	value, err := chromedp.Run(t.ctx, chromedp.Evaluate[string]("Promise.resolve("+expression+").then(String)", chromedp.EvalAwaitPromise))
	if err != nil {
		t.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (t tab) expect(expression, want string) {
	t.Helper()
	if got := t.eval(expression); got != want {
		t.Errorf("%s\n got %q\nwant %q", expression, got, want)
	}
}

// expectText compares the texts of all the elements that a selector matches, joined by "|".
func (t tab) expectText(selector, want string) {
	t.Helper()
	t.expect("[...document.querySelectorAll(`"+selector+"`)].map(e => e.textContent.trim()).join('|')", want)
}

func (t tab) click(selector string) {
	t.Helper()
	t.do(chromedp.Click(chromedp.CSS(selector)))
}

// open shows a drawer.
func (t tab) open(drawer string) {
	t.Helper()
	t.click(`.drawers a[href="#` + drawer + `"]`)
}

// goTo types a place into the box, which the key g leads to.
func (t tab) goTo(place string) {
	t.Helper()
	t.eval(`document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "g", bubbles: true}))`)
	t.do(chromedp.KeyEvent(place + kb.Enter))
}

// travel goes back or forward in the history.
func (t tab) travel(steps int) {
	t.Helper()
	t.eval(fmt.Sprintf(`new Promise(done => { addEventListener("hashchange", done); history.go(%d) })`, steps))
	t.settle(2)
}

// expectInSight wants the first element that a selector matches to be what is seen at its place.
func (t tab) expectInSight(selector string) {
	t.Helper()
	t.settle(2)
	t.expect("(e => (box => e.contains(document.elementFromPoint(box.left + box.width / 2, box.top + 10)))"+
		"(e.getClientRects()[0]))(document.querySelector(`"+selector+"`))", "true")
}

// pick chooses an option of a selector by the name that it shows.
func (t tab) pick(id, name string) {
	t.Helper()
	t.eval(`(s => {
		s.selectedIndex = [...s.options].findIndex(o => o.text === ` + "`" + name + "`" + `);
		s.dispatchEvent(new Event("change"));
	})(document.getElementById("` + id + `"))`)
}

// pickWitness chooses a witness by its place in the selector, counted from 1 and round again.
func (t tab) pickWitness(place int) {
	t.Helper()
	t.eval(fmt.Sprintf(`(s => {
		s.selectedIndex = 1 + %d %% (s.length - 1);
		s.dispatchEvent(new Event("change"));
	})(document.getElementById("witness"))`, place-1))
}

// awaitSheets waits until the sheets out of sight show the chosen witness too.
func (t tab) awaitSheets() {
	t.Helper()
	t.eval(`new Promise(function check(done) {
		document.querySelector("main").ariaBusy === "true" ? setTimeout(check, 5, done) : done();
	})`)
}

// settle waits until what has changed is drawn.
func (t tab) settle(frames int) {
	t.Helper()
	for range frames {
		t.eval("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
	}
}
