// A panel that lists rows: its heading, its filter, its pages and its keys.

/** @import { Change, List, Window } from "../types.js" */
import { html, part, setText } from "../dom.js";
import { whole } from "../format.js";

/**
 * @template Item
 * @typedef {object} Layout
 * @property {string} title
 * @property {string} empty What to say if there are no rows.
 * @property {[string, string]} turns The names of the next page and the previous one.
 * @property {(item: Item) => string} key Tells an item from the others, and stays when it changes.
 * @property {(item: Item) => HTMLElement} row Makes an li.
 */

/** @template {{change: Change}} Item */
export class ListPanel {
  /** @type {Window} */
  window = { filter: "", page: 0 };

  /** Is set while the server has yet to send the window that the user has chosen. */
  #awaited = false;

  /** The row that Tab comes to. Arrow keys reach the others. */
  #currentKey = "";
  #shown = "";
  #layout;
  #count = html("span", { class: "count" });
  #filter = html("input", { type: "search", placeholder: "Filter" });
  #rows = html("ul", { class: "rows" });
  #pageNumber = html("span");
  #pages = html("div", { class: "pages", hidden: true });

  /**
   * @param {string} id
   * @param {Layout<Item>} layout
   * @param {() => void} onWindow Is called when the user has changed the window.
   */
  constructor(id, layout, onWindow) {
    this.#layout = layout;
    this.element = part(id);
    this.element.ariaLabel = layout.title;
    this.heading = html("div", { class: "heading" }, html("h2", {}, layout.title), this.#count, this.#filter);
    this.element.append(this.heading, this.#rows, this.#pages);

    this.#filter.ariaLabel = `Filter ${layout.title.toLowerCase()}`;
    /** @param {Window} chosen */
    const choose = (chosen) => {
      this.window = chosen;
      this.#awaited = true;
      onWindow();
    };
    this.#filter.addEventListener("input", () => choose({ filter: this.#filter.value, page: 0 }));
    const [next, previous] = layout.turns.map((name, i) => {
      const button = html("button", {}, name);
      button.addEventListener("click", () => choose({ ...this.window, page: this.window.page + (i === 0 ? 1 : -1) }));
      return button;
    });
    this.#pages.append(previous, this.#pageNumber, next);
    this.#rows.addEventListener("keydown", (event) => this.#onKey(event));
    this.#rows.addEventListener("focusin", () => this.#makeCurrent(document.activeElement?.closest("li")));
  }

  /**
   * @param {List<Item>} list
   * @param {string} [fault] Stands in place of the rows.
   */
  show(list, fault) {
    this.#followWindow(list);
    const text = JSON.stringify([list, fault]);
    if (text === this.#shown) {
      return;
    }
    this.#shown = text;
    const changes = Object.entries(list.changes).map(([change, n]) => `${whole(n)} ${change}`);
    const total = whole(list.total + list.unlisted);
    const size = list.unlisted > 0 ? `first ${whole(list.total)} of ${total}` : total;
    setText(this.#count, [size, ...changes].join(" · "));
    this.#count.title = this.#count.textContent;
    setText(this.#pageNumber, `${list.window.page + 1} of ${whole(list.pages)}`);
    this.#pages.hidden = list.pages === 1;

    if (list.rows.length === 0) {
      const reason = list.total > 0 ? "Nothing passes the filter." : this.#layout.empty;
      this.#rows.replaceChildren(html("li", { class: "empty" }, fault || reason));
    } else {
      this.#showRows(list.rows);
    }
  }

  /**
   * Takes the server's window, as after a reload, unless the user has chosen another since.
   * @param {List<Item>} list
   */
  #followWindow({ window: sent, pages }) {
    const page = Math.min(Math.max(this.window.page, 0), pages - 1);
    if (this.#awaited && (sent.filter !== this.window.filter || sent.page !== page)) {
      return;
    }
    this.#awaited = false;
    this.window = sent;
    if (this.#filter.value !== sent.filter) {
      this.#filter.value = sent.filter;
    }
  }

  /** @param {Item[]} items */
  #showRows(items) {
    const focused = document.activeElement;
    const hadFocus = this.#rows.contains(focused);
    const earlier = new Map(this.#items().map((row) => [row.dataset.content, row]));
    // A row that has not changed stays, so that a click on it is not lost in a run.
    const rows = items.map((item) => {
      const content = JSON.stringify(item);
      const row = earlier.get(content) ?? this.#makeRow(item, content);
      earlier.delete(content);
      return row;
    });
    const wanted = new Set(rows);
    this.#items().filter((row) => !wanted.has(row)).forEach((row) => row.remove());
    rows.forEach((row, i) => {
      if (this.#rows.children.item(i) !== row) {
        this.#rows.insertBefore(row, this.#rows.children.item(i));
      }
    });

    const current = rows.find((row) => row.dataset.key === this.#currentKey) ?? rows[0];
    this.#makeCurrent(current);
    if (hadFocus && focused) {
      focusLike(current, focused);
    } else if (!this.#rows.matches(":hover")) {
      this.#reveal(rows.find((row) => row.matches(".new, .changed, .fired")));
    }
  }

  /**
   * @param {Item} item
   * @param {string} content
   */
  #makeRow(item, content) {
    const row = this.#layout.row(item);
    row.dataset.key = this.#layout.key(item);
    row.dataset.content = content;
    if (item.change) {
      row.classList.add(item.change);
    }
    return row;
  }

  #items() {
    return [...this.#rows.querySelectorAll("li")];
  }

  /**
   * Scrolls the list alone, where scrollIntoView would move the page too.
   * @param {HTMLElement | undefined} row
   */
  #reveal(row) {
    const frame = this.#rows.getBoundingClientRect();
    const box = row?.getBoundingClientRect();
    if (box && (box.top < frame.top || box.bottom > frame.bottom)) {
      this.#rows.scrollTop += box.top - frame.top - frame.height / 3;
    }
  }

  /** @param {HTMLElement | null | undefined} current */
  #makeCurrent(current) {
    this.#currentKey = current?.dataset.key ?? "";
    for (const row of this.#items()) {
      for (const control of row.querySelectorAll("button, input")) {
        control.setAttribute("tabindex", row === current ? "0" : "-1");
      }
    }
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const focused = document.activeElement;
    const row = focused?.closest("li");
    /** @type {Record<string, Element | null | undefined>} */
    const targets = {
      ArrowUp: row?.previousElementSibling,
      ArrowDown: row?.nextElementSibling,
      Home: this.#rows.firstElementChild,
      End: this.#rows.lastElementChild,
    };
    const target = targets[event.key];
    if (target && focused) {
      event.preventDefault();
      focusLike(target, focused);
    }
  }
}

/**
 * Gives the focus to the control of a row that is of the same kind as another.
 * @param {Element} row
 * @param {Element} like
 */
function focusLike(row, like) {
  const control = row.querySelector(like.localName);
  if (control instanceof HTMLElement) {
    control.focus();
  }
}
